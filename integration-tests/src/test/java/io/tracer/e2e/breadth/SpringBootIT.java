package io.tracer.e2e.breadth;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Loopback;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.e2e.support.Xes;
import java.nio.file.Path;
import java.util.List;
import org.deckfour.xes.model.XLog;
import org.deckfour.xes.model.XTrace;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Spring Boot recipe in {@code docs/recipes.md}. */
@Tag("slow")
class SpringBootIT {
  private static final List<String> REQUESTS =
      List.of(
          "GET /prices/{item}(price(priceOf))",
          "GET /prices/{item}(!price(!priceOf) unknown)",
          "POST /orders/{item}(order(priceOf prepare(serve)))");

  @TempDir static Path project;
  private static Path jar;

  @TempDir Path folder;

  @BeforeAll
  static void buildTheExecutableJar() throws Exception {
    jar = WebServer.build("spring-boot", "web.jar", project);
  }

  @OnEachJdk(since = 17)
  void eachRequestIsACaseWithItsAsyncWork(Jdk jdk) throws Exception {
    serve(jdk, "scope=app");

    XLog log = Activities.convert(folder, "--case", "request");
    assertThat(Activities.trees(log)).isEqualTo(REQUESTS);
    XTrace order = log.get(2);
    assertThat(Xes.value(order, "method")).contains("OrderController.order(");
    assertThat(order.stream().map(event -> Xes.value(event, "org:resource")).distinct())
        .as("Tomcat's thread and Spring's")
        .hasSize(2);
    Trace trace = Trace.checked(folder.resolve("trace.zip"));
    assertThat(trace.calls("close").stream().map(event -> event.call().method().className()))
        .as("calls in Spring's shutdown hook")
        .contains("com.acme.web.Catalog");
  }

  /**
   * Such a trace has over ten million calls, so it is made on one JDK and read as little as can be.
   */
  @Test
  void aTraceOfAllOfSpringAndTomcatGivesTheSameCases() throws Exception {
    serve(Jdk.current(), "");

    Project.trace2xes(folder, "--strict", "--case", "request", "--scope", "app")
        .with("--profile", "activities", "trace.zip", "log.xes")
        .env("JAVA_OPTS", "") // This run is long enough for the optimizing compiler.
        .run()
        .succeeded();
    assertThat(Activities.trees(Xes.parse(folder.resolve("log.xes")))).isEqualTo(REQUESTS);
  }

  private void serve(Jdk jdk, String options) throws Exception {
    Program web = WebServer.program(jdk, folder, jar);
    try (WebServer server = new WebServer(web.traced(options))) {
      Loopback client = server.client();
      assertThat(client.get("/prices/tea")).isEqualTo("200 tea costs 3");
      assertThat(client.get("/prices/soup")).isEqualTo("404 no soup");
      assertThat(client.send("POST", "/orders/cake")).isEqualTo("200 please pay 5");
      server.running.awaitOutput("cake is served");
      assertThat(server.stop().out()).contains("catalog closed");
    }
  }
}
