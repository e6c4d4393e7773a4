package io.tracer.e2e.breadth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Xes;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.deckfour.xes.model.XTrace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The README's two lines on each framework: every request is one case, with its own steps. */
@Tag("slow")
class FrameworksIT {
  private static final String MAIN = "com.acme.web.Main";
  private static final Service ON_GRIZZLY = Service.of("jersey", "", "orders");

  /** These have a filter, which takes a step of its own. */
  private static final Set<String> FILTERING =
      Set.of("spring-mvc", "webflux", "micronaut", "vertx", "undertow", "javalin", "servlet");

  @TempDir Path folder;

  static Stream<Service> httpServices() {
    return Stream.of(
        Service.of("spring-mvc", "", "orders", "callable", "deferred"),
        Service.of("spring-mvc", "3.5.16", "orders", "callable"),
        Service.of("webflux", "", "orders", "routed", "relayed"),
        Service.of("webflux", "3.5.16", "orders", "routed", "relayed"),
        Service.of("micronaut", "", "orders", "blocking"),
        Service.of("quarkus", "", "orders", "reactive", "relayed"),
        Service.of("vertx", "", "orders", "relayed", "mounted"),
        Service.of("vertx", "", "orders").from(MAIN),
        Service.of("vertx", "4.5.21", "orders", "relayed", "mounted")
            .from("io.vertx.core.Launcher", "run", "com.acme.web.Orders"),
        Service.of("ktor", "", "orders"),
        Service.of("ktor", "2.3.13", "orders").from(MAIN),
        Service.of("undertow", "", "orders", "blocking"),
        Service.of("undertow", "2.0.42.Final", "orders", "blocking"),
        ON_GRIZZLY,
        Service.of("jersey", "3.1.11", "orders").from(MAIN, "jdk"),
        Service.of("javalin", "", "orders", "future"),
        Service.of("dropwizard", "", "orders"),
        Service.of("dropwizard", "4.0.16", "orders"),
        Service.of("servlet", "", "orders").from("com.acme.web.OnJetty"),
        Service.of("servlet", "", "orders").from("com.acme.web.OnTomcat"));
  }

  @ParameterizedTest
  @MethodSource("httpServices")
  void overHttp(Service service) throws Exception {
    Map<String, String> sent;
    try (Command.Running running = start(service);
        OrderClient client = new OrderClient(Service.portOf(running))) {
      assertThat(client.sendBadOrder()).isEqualTo(500);
      for (String path : service.paths()) {
        client.sendAtOnce(HttpClient.Version.HTTP_1_1, path);
        if (service.equals(ON_GRIZZLY)) {
          // Traced or not, Grizzly declines HTTP/2 and then closes the connection without saying
          // so. A client that kept it would race with the close.
          client.sendAtOnceOnNewConnections(HttpClient.Version.HTTP_2, path);
        } else {
          client.sendAtOnce(HttpClient.Version.HTTP_2, path);
        }
        client.sendPipelined(path);
      }
      sent = client.sent;
      stopOnceAnswered(running, sent.size() + 1);
    }

    assertThat(new Command(folder, "unzip").with("-p", "trace.zip", "details").run().out())
        .as("the third request on a connection, which --link would pair")
        .containsPattern(":request:tcp 127.0.0.1 \\d+ 127.0.0.1 \\d+ 3\n");
    Map<String, XTrace> cases = casesByOrder();
    XTrace bad = cases.remove("bad");
    assertThat(Xes.value(bad, "http.response.status_code")).isEqualTo("500");
    assertThat(Activities.tree(bad).contains("apologize"))
        .isEqualTo(service.profile().equals("spring-mvc"));
    assertThat(Xes.value(bad, "http.route")).isEqualTo(routeOf(service, "orders"));
    assertThat(cases.keySet()).isEqualTo(sent.keySet());
    cases.forEach(
        (name, each) -> {
          String path = sent.get(name);
          assertThat(Activities.firstArguments(each, "filter"))
              .isEqualTo(
                  FILTERING.contains(service.profile())
                      ? List.of("/" + path + "/" + name)
                      : List.of());
          assertThat(Xes.value(each, "method"))
              .matches(".*\\.(order|doGet|" + path + ")\\(.*|.*\\$module\\$.*");
          assertThat(Xes.value(each, "http.request.method")).isEqualTo("GET");
          assertThat(Xes.value(each, "http.route")).isEqualTo(routeOf(service, path));
          assertThat(Xes.value(each, "http.response.status_code")).isEqualTo("200");
        });
    assertThat(Files.readString(folder.resolve("log.xes"))).doesNotContain("hush");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1.40.1"})
  void overGrpc(String release) throws Exception {
    Service service = Service.of("grpc", release);
    List<String> orders =
        Stream.concat(Stream.of("bad"), IntStream.range(0, 20).mapToObj(i -> "o" + i)).toList();
    try (Command.Running running = start(service)) {
      Jdk.current()
          .java(
              folder,
              "-cp",
              service.build().resolve("app.jar"),
              "com.acme.web.Client",
              Service.portOf(running),
              orders)
          .run()
          .succeeded();
      stopOnceAnswered(running, orders.size());
    }

    Map<String, XTrace> cases = casesByOrder();
    assertThat(cases.keySet()).containsExactlyInAnyOrderElementsOf(orders);
    cases.forEach(
        (name, each) -> {
          assertThat(Xes.value(each, "method")).startsWith(MAIN + ".order(");
          assertThat(Xes.value(each, "rpc.method")).isEqualTo("acme.Orders/Order");
          assertThat(Xes.value(each, "rpc.response.status_code"))
              .isEqualTo(name.equals("bad") ? "UNKNOWN" : "OK");
        });
    assertThat(Project.trace2xes(folder, "summary", "trace.zip").run().succeeded().out())
        .containsPattern("^Routes\n.*\n +21 +1 .* acme.Orders/Order\n");
  }

  private Command.Running start(Service service) throws Exception {
    return service.program(Jdk.current(), folder).traced("scope=app,values,external=http").start();
  }

  /** A client has its answer a moment before the server is done with the request. */
  private void stopOnceAnswered(Command.Running running, int requests) throws Exception {
    running.await("all answers", () -> answersSoFar() >= requests);
    running.process().destroy();
    assertThat(running.finish().err())
        .doesNotContain("lack", "lost")
        .containsPattern(
            "(?m)^tracer: wrote .*; own code is com.acme.steps.\\*, com.acme.web.\\*$");
  }

  private long answersSoFar() throws IOException {
    long answers = 0;
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(folder.resolve("trace.zip.details.gz"))),
                UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        answers += line.startsWith("RE:") ? 1 : 0;
      }
    } catch (EOFException stillGrowing) {
      return answers;
    }
    return answers;
  }

  /** Requires that each case has the three steps of one order, and that no order has two cases. */
  private Map<String, XTrace> casesByOrder() throws Exception {
    Map<String, XTrace> cases = new HashMap<>();
    for (XTrace each : Activities.convert(folder, "--case", "request")) {
      List<String> name = Activities.firstArguments(each, "check");
      assertThat(name)
          .as(Activities.tree(each))
          .hasSize(1)
          .isEqualTo(Activities.firstArguments(each, "reserve"))
          .isEqualTo(Activities.firstArguments(each, "confirm"));
      assertThat(cases.put(name.get(0), each)).isNull();
    }
    return cases;
  }

  private static String routeOf(Service service, String path) {
    return switch (service.profile()) {
      case "vertx" -> "/" + path.replace("mounted", ":shelf") + "/:n";
      // Jetty 9 is from before servlets could tell their mapping.
      case "servlet" -> service.launch().get(0).endsWith("Jetty") ? null : "/orders/*";
      default -> "/" + path + "/{n}";
    };
  }
}
