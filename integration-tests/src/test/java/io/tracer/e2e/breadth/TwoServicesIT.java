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
import java.util.Collections;
import java.util.List;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example of {@code docs/linking.md}, in each kind of output. */
@Tag("slow")
class TwoServicesIT {
  private static final int ORDERS = 20;

  @TempDir static Path folder;

  @BeforeAll
  static void serveOrders() throws Exception {
    Path sources = Recipes.path("two-services");
    assertThat(
            javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-d",
                    folder.toString(),
                    sources.resolve("Front.java").toString(),
                    sources.resolve("Back.java").toString()))
        .isZero();
    try (Command.Running back = start("Back", 0);
        Command.Running front = start("Front", 0, Service.portOf(back))) {
      Loopback client = new Loopback("port " + Service.portOf(front), "port");
      for (int order = 0; order < ORDERS; order++) {
        assertThat(client.get("/orders/" + order)).isEqualTo("204 ");
      }
      for (Command.Running service : List.of(front, back)) {
        service.process().destroy();
        service.finish();
      }
    }
  }

  @Test
  void sixtyRequestsBecomeTwentyCases() throws Exception {
    assertThat(convert("--no-link", "--case", "request", "traces")).hasSize(3 * ORDERS);

    XLog log = convert("--case", "request", "traces");

    assertThat(Activities.trees(log))
        .isEqualTo(
            Collections.nCopies(
                ORDERS,
                "GET /orders(order(ask(GET /stock/{id}(GET /stock(count)))"
                    + " ask(GET /reservations/{id}(GET /reservations(reserve)))))"));
    assertThat(log.get(0).stream().map(event -> Xes.value(event, "swevent:appName")))
        .containsExactly(
            "Front", "Front", "Front", "Front", "Back", "Back", "Front", "Front", "Back", "Back");
    assertThat(Activities.ofCases(log, "http.route")).containsOnly("/orders");
    assertThat(log)
        .allSatisfy(
            each ->
                assertThat(Long.valueOf(Xes.value(each.get(4), "waitedNanos")))
                    .isBetween(
                        1L,
                        Long.valueOf(Xes.value(each.get(4), "swevent:nanotime"))
                            - Long.valueOf(Xes.value(each.get(3), "swevent:nanotime"))));
  }

  @Test
  void aStepWhoseOtherEndIsMissingStaysAndIsCounted() throws Exception {
    assertThat(trace2xes("--link", "--case", "request", "traces/Front.zip", "front.csv").err())
        .containsPattern("no other end was found for 40 steps: 40 to 127.0.0.1:\\d+; add");
  }

  @Test
  void theOtherOutputsAreLinkedToo() throws Exception {
    assertThat(trace2xes("summary", "traces").out()).contains("40  Front -> Back");
    trace2xes("--link", "--case", "request", "traces", "orders.json");
    assertThat(Files.readString(folder.resolve("orders.json")))
        .containsPattern("\"ph\":\"s\".*\"pid\":2")
        .containsPattern("\"ph\":\"f\".*\"pid\":1");
    trace2xes("--link", "--case", "request", "traces", "orders.html");
    assertThat(Files.readString(folder.resolve("orders.html"))).contains("[\"Front\",\"Back\",40]");
    trace2xes("--link", "--case", "request", "traces", "orders.puml");
    assertThat(Files.readString(folder.resolve("orders.puml")))
        .containsSubsequence(
            "20 cases",
            "box \"Front\"",
            "box \"Back\"",
            "boundary \"127.0.0.1:",
            ": GET /stock/{id}",
            ": GET /stock ",
            ": count()",
            ": GET /reservations/{id}");
    trace2xes("--link", "--case", "request", "traces", "orders.jsonocel");
    assertThat(Files.readString(folder.resolve("orders.jsonocel")))
        .contains("\"id\":\"1/thread ", "\"id\":\"2/thread ");
    trace2xes("--link", "--case", "request", "traces", "orders.calls");
    assertThat(Files.readString(folder.resolve("orders.calls")))
        .contains("option --link", "  GET /stock/{id}\n    Back.count(HttpExchange): 20 calls");
    assertThat(trace2xes("diff", "orders.calls", "traces").out())
        .contains("Same behaviour in 1 case");
  }

  private static Command.Running start(String service, Object... ports) throws IOException {
    String agent = "-javaagent:" + Project.AGENT + "=out=traces/" + service + ".zip";
    return Jdk.current().java(folder, agent, "-cp", folder, service, List.of(ports)).start();
  }

  private static XLog convert(Object... arguments) throws Exception {
    trace2xes("--strict", "--profile", "activities", List.of(arguments), "log.xes");
    return Xes.parse(folder.resolve("log.xes"));
  }

  private static Command.Result trace2xes(Object... arguments) throws Exception {
    return Project.trace2xes(folder, arguments).run().succeeded();
  }
}
