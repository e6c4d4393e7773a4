package io.tracer.e2e.breadth;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Loopback;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Xes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.deckfour.xes.model.XEvent;
import org.deckfour.xes.model.XLog;
import org.deckfour.xes.model.XTrace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Services in JVMs of their own, whose every order must be one case. Each visit shows its number.
 */
@Tag("slow")
class LinkedServicesIT {
  private static final List<String> CLIENTS =
      List.of(
          "connection",
          "upload",
          "jdk",
          "jdk-async",
          "feign",
          "okhttp",
          "okhttp-async",
          "retrofit",
          "apache4",
          "apache4-async",
          "apache5",
          "apache5-async",
          "reactor");
  private static final int ORDERS = 8 * CLIENTS.size();
  private static final String TRACED = "scope=app,external,values";

  @TempDir Path folder;
  private final List<AutoCloseable> started = new ArrayList<>();
  private String release = "";

  private record Relay(Command.Running running, List<String> ports) {
    String url(String scheme, int port) {
      return scheme + "://127.0.0.1:" + ports.get(port);
    }
  }

  @BeforeEach
  void makeACertificate() throws Exception {
    new Command(folder, Jdk.current().home().resolve("bin/keytool"))
        .with(
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=test",
            "-ext",
            "SAN=ip:127.0.0.1",
            "-keystore",
            "keys.p12",
            "-storepass",
            "secret")
        .run()
        .succeeded();
  }

  @AfterEach
  void stopAll() throws Exception {
    for (AutoCloseable each : started) {
      each.close();
    }
  }

  @Test
  void eachOrderIsOneCaseThroughThreeServicesWhateverTheirClocksSay() throws Exception {
    Relay untraced = relay(null, "", "jdk");
    Relay back = relay("back", TRACED + ",roll=1g", "netty");
    Relay middle = relay("middle", TRACED, "tomcat", back.url("http", 0), back.url("grpc", 1));
    Relay front =
        relay(
            "front",
            TRACED,
            "jdk",
            middle.url("http", 0),
            middle.url("https", 1),
            untraced.url("http", 0));

    assertThat(order(front, 0, ORDERS)).as(this::failures).containsOnly("200 ");
    Jdk.current()
        .java(folder, "-jar", Project.AGENT, "roll", back.running.process().pid())
        .run()
        .succeeded();
    back.running.process().destroyForcibly().waitFor();
    assertThat(order(front, ORDERS, 2)).containsOnly("502 ");
    assertThat(front.running.finish().err() + middle.running.finish().err())
        .doesNotContain("lack", "lost");

    String whole = "front(middle(back back) middle(back back))";
    List<String> expected = new ArrayList<>(Collections.nCopies(ORDERS, whole));
    expected.addAll(Collections.nCopies(2, "front(middle middle)"));
    assertThat(link().err())
        .contains(" to 127.0.0.1:" + untraced.ports.get(0), "propagate")
        .doesNotContain("shifted");
    assertThat(visits()).isEqualTo(expected);
    assertBothEndsHaveTheConnection();
    moveClock("middle", 5);
    assertThat(link().err())
        .containsPattern("middle.zip: its clock is shifted by -(5.0|4.9)")
        .doesNotContainPattern("(front|back)\\S*: its clock is shifted by \\S+ s");
    assertThat(visits()).isEqualTo(expected);
    moveClock("middle", -10);
    assertThat(link().err()).containsPattern("middle.zip: its clock is shifted by \\+(5.0|4.9)");
    assertThat(visits()).isEqualTo(expected);
  }

  @Test
  void olderClientsAreLinkedToo() throws Exception {
    release = "old";
    Relay back = relay("back", TRACED, "netty");
    Relay front = relay("front", TRACED, "tomcat", back.url("http", 0), back.url("grpc", 1));

    assertThat(order(front, 0, ORDERS)).as(this::failures).containsOnly("200 ");
    assertThat(front.running.finish().err() + back.running.finish().err())
        .doesNotContain("lack", "lost");

    link();
    assertThat(visits()).isEqualTo(Collections.nCopies(ORDERS, "front(back back)"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void behindAProxyOnlyPropagateLinksAndNothingElseChangesTheTraffic(boolean propagates)
      throws Exception {
    Relay back = relay("back", TRACED, "netty");
    TcpProxy http = new TcpProxy(Integer.parseInt(back.ports.get(0)));
    TcpProxy grpc = new TcpProxy(Integer.parseInt(back.ports.get(1)));
    started.addAll(List.of(http, grpc));
    Relay front =
        relay(
            "front",
            TRACED + ",propagate=" + propagates,
            "jdk",
            "http://127.0.0.1:" + http.port(),
            "grpc://127.0.0.1:" + grpc.port());

    assertThat(order(front, 0, ORDERS)).as(this::failures).containsOnly("200 ");
    assertThat(front.running.finish().err() + back.running.finish().err())
        .doesNotContain("lack", "lost");

    link();
    assertThat(http.sent.toString().contains("traceparent")).isEqualTo(propagates);
    assertThat(visits())
        .containsOnly(
            propagates ? new String[] {"front(back back)"} : new String[] {"front", "back"});
  }

  /** Returns what the services have printed, which names each request that failed. */
  private String failures() {
    StringBuilder text = new StringBuilder();
    for (AutoCloseable each : started) {
      try {
        text.append(each instanceof Command.Running running ? running.awaitOutput("") : "");
      } catch (IOException | InterruptedException unreadable) {
        text.append(unreadable);
      }
    }
    return text.toString();
  }

  private Relay relay(String name, String options, String... arguments) throws Exception {
    List<Object> jvm = new ArrayList<>(List.of(Project.SHORT_RUN.split(" ")));
    jvm.addAll(
        List.of(
            "-Djavax.net.ssl.trustStore=" + folder.resolve("keys.p12"),
            "-Djavax.net.ssl.trustStorePassword=secret"));
    if (name != null) {
      jvm.add(
          "-javaagent:"
              + Project.AGENT
              + "=out=traces/"
              + name
              + ".zip,app="
              + name
              + ","
              + options);
    }
    Path jar = Service.of("clients", release).build().resolve("app.jar");
    Command.Running running =
        Jdk.current()
            .java(folder, jvm, "-cp", jar, "com.acme.web.Relay", List.of(arguments))
            .start();
    started.add(running);
    String printed = running.awaitOutput(".\n");
    return new Relay(
        running, List.of(printed.replaceAll("(?s).*ports ([\\d ]+)\\..*", "$1").split(" ")));
  }

  private static List<String> order(Relay front, int first, int count) throws Exception {
    Loopback client = new Loopback("port " + front.ports.get(0), "port");
    ExecutorService customers = Executors.newFixedThreadPool(8);
    try {
      List<Callable<String>> orders =
          IntStream.range(first, first + count)
              .<Callable<String>>mapToObj(
                  number ->
                      () ->
                          client.get(
                              "/order/" + CLIENTS.get(number % CLIENTS.size()) + "/" + number))
              .toList();
      List<String> answers = new ArrayList<>();
      // The JDK's client opens an HTTP/2 connection for each of several first requests, and then
      // closes all but one. So its first order goes before its second.
      int early = Math.min(count, CLIENTS.indexOf("jdk") + 1);
      for (List<Callable<String>> batch :
          List.of(orders.subList(0, early), orders.subList(early, count))) {
        for (Future<String> answer : customers.invokeAll(batch)) {
          answers.add(answer.get());
        }
      }
      return answers;
    } finally {
      customers.shutdown();
    }
  }

  private Command.Result link() throws Exception {
    return Project.trace2xes(
            folder,
            "--link",
            "--case",
            "request",
            "--profile",
            "activities",
            "--include",
            "*#visit:external.*",
            "traces",
            "log.xes")
        .run()
        .succeeded();
  }

  /**
   * Returns each case as a tree of the applications that it visits, which must agree on its number.
   */
  private List<String> visits() throws Exception {
    List<String> trees = new ArrayList<>();
    for (XTrace each : Xes.parse(folder.resolve("log.xes"))) {
      assertThat(Set.copyOf(Activities.firstArguments(each, "visit"))).hasSize(1);
      trees.add(visitsBeneath(null, each));
    }
    return trees;
  }

  private static String visitsBeneath(XEvent parent, XTrace each) {
    List<String> trees = new ArrayList<>();
    for (XEvent event : each) {
      if (Objects.equals(
          Xes.value(event, "parentInstance"),
          parent == null ? null : Xes.value(parent, "concept:instance"))) {
        if (parent != null) {
          assertThat(number(event, "swevent:nanotime"))
              .isGreaterThan(number(parent, "swevent:nanotime"));
          assertThat(number(event, "depth")).isEqualTo(number(parent, "depth") + 1);
        }
        String beneath = visitsBeneath(event, each);
        boolean isVisit = Xes.value(event, "swevent:callee-method").equals("visit");
        trees.add(
            isVisit
                ? Xes.value(event, "swevent:appName")
                    + (beneath.isEmpty() ? "" : "(" + beneath + ")")
                : beneath);
      }
    }
    trees.removeIf(String::isEmpty);
    return String.join(" ", trees);
  }

  private void assertBothEndsHaveTheConnection() throws Exception {
    XLog log = Xes.parse(folder.resolve("log.xes"));
    assertThat(log.getExtensions()).anyMatch(extension -> extension.getPrefix().equals("swcomm"));
    XTrace direct =
        log.stream()
            .filter(each -> Activities.firstArguments(each, "visit").contains("0"))
            .findFirst()
            .orElseThrow();
    XEvent step = direct.get(1);
    XEvent visit = direct.get(2);
    assertThat(Xes.value(step, "swcomm:remotePort"))
        .isEqualTo(Xes.value(step, "server.port"))
        .isEqualTo(Xes.value(visit, "swcomm:localPort"));
    assertThat(Xes.value(step, "swcomm:localPort"))
        .isNotNull()
        .isEqualTo(Xes.value(visit, "swcomm:remotePort"));
    assertThat(Xes.value(visit, "swcomm:remoteHost")).isEqualTo("127.0.0.1");
  }

  private void moveClock(String name, long seconds) throws IOException {
    try (java.nio.file.FileSystem zip =
        java.nio.file.FileSystems.newFileSystem(folder.resolve("traces/" + name + ".zip"))) {
      Path info = zip.getPath("info");
      Files.writeString(
          info,
          Pattern.compile("(?<=start.epochNanos=)\\d+")
              .matcher(Files.readString(info))
              .replaceFirst(
                  found -> Long.toString(Long.parseLong(found.group()) + seconds * 1_000_000_000)));
    }
  }

  private static long number(XEvent event, String key) {
    return Long.parseLong(Xes.value(event, key));
  }
}
