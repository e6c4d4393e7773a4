package io.tracer.e2e.breadth;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Trace;
import io.tracer.e2e.support.Xes;
import io.tracer.model.EventType;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** The Spring Boot recipe in {@code docs/recipes.md}. */
@Tag("slow")
class SpringBootIT {
  private static final String SERVLET = "org.springframework.web.servlet.DispatcherServlet";
  private static final int ENDED_BY_SIGTERM = 143;

  @TempDir static Path project;
  @TempDir Path folder;

  @BeforeAll
  static void buildTheExecutableJar() throws Exception {
    Recipes.copy("spring-boot", project);
    Recipes.maven(Jdk.current(), project, "package").run().succeeded();
  }

  @OnEachJdk
  void eachRequestIsACase(Jdk jdk) throws Exception {
    serve(jdk, "include=com.acme.*:" + SERVLET + "#doService");

    assertThat(Cases.calls(Xes.convert(folder, "--case-method", SERVLET + "#doService")))
        .containsExactly(
            "doService price priceOf",
            "doService price priceOf",
            "doService price priceOf unknown");
  }

  @OnEachJdk
  void eachRequestIsACaseWithAllOfSpringAndTomcatTraced(Jdk jdk) throws Exception {
    serve(jdk, "");

    List<String> cases = Cases.calls(Xes.convert(folder, "--case-method", SERVLET + "#doService"));
    assertThat(cases).hasSize(3);
    assertThat(cases).allSatisfy(calls -> assertThat(calls).contains(" doDispatch ", " priceOf "));
  }

  private void serve(Jdk jdk, String options) throws Exception {
    Path jar = project.resolve("target/web.jar");
    Program web =
        Program.of(jdk, folder, "-jar", jar, "--server.address=127.0.0.1", "--server.port=0");
    try (Command.Running server = web.traced(options).start()) {
      String port =
          server.awaitOutput("Started Web").replaceFirst("(?s).*started on port (\\d+).*", "$1");
      assertThat(priceOf("tea", port)).isEqualTo("200 tea costs 3");
      assertThat(priceOf("cake", port)).isEqualTo("200 cake costs 5");
      assertThat(priceOf("soup", port)).isEqualTo("404 no soup");
      server.process().destroy();
      Command.Result result = server.finish();
      assertThat(result.exitCode()).isEqualTo(ENDED_BY_SIGTERM);
      assertThat(result.out()).contains("catalog closed");
    }
    Trace trace = web.trace();
    assertThat(trace.untraced()).allMatch(gap -> gap.contains("64 KB") || gap.contains("hidden"));
    assertThat(trace.calls("close").stream().map(event -> event.call().method().className()))
        .as("calls in Spring's shutdown hook")
        .contains("com.acme.web.Catalog");
    assertThat(trace.count(EventType.THROW, "priceOf")).isEqualTo(1);
  }

  private static String priceOf(String item, String port) throws Exception {
    URI address = URI.create("http://127.0.0.1:" + Integer.parseInt(port) + "/prices/" + item);
    HttpResponse<String> response =
        HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .build()
            .send(
                HttpRequest.newBuilder(address).timeout(Duration.ofMinutes(2)).build(),
                HttpResponse.BodyHandlers.ofString());
    return response.statusCode() + " " + response.body().strip();
  }
}
