package io.tracer.e2e.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Loopback;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.serving.OnJakartaServlet;
import programs.serving.OnJavaxServlet;
import programs.serving.OnJaxRs;
import programs.serving.OnJdkServer;

/**
 * {@code --case request} on real servers, each traced with {@code scope=app} and in full. The
 * Spring recipes have tests of their own.
 */
class RequestCasesIT {
  @TempDir Path folder;

  @Test
  void jdkHttpHandlers() throws Exception {
    assertRequests(
        OnJdkServer.class,
        new Request("handle(priceOf answer)", "OnJdkServer$Tea.handle("),
        new Request("soup(!priceOf apologize answer)", "OnJdkServer.soup("));
  }

  @Tag("slow")
  @Test
  void aJakartaServletThatForwards() throws Exception {
    assertRequests(
        OnJakartaServlet.class,
        new Request("doGet(priceOf)", "OnJakartaServlet.doGet("),
        new Request("doGet(!priceOf doGet(apologize))", "OnJakartaServlet.doGet("));
  }

  @Tag("slow")
  @Test
  void aJavaxServlet() throws Exception {
    assertRequests(
        OnJavaxServlet.class,
        new Request("doGet(priceOf)", "OnJavaxServlet.doGet("),
        new Request("doGet(!priceOf apologize)", "OnJavaxServlet.doGet("));
  }

  @Tag("slow")
  @Test
  void jaxRsMappings() throws Exception {
    assertRequests(
        OnJaxRs.class,
        new Request("tea(priceOf)", "Prices.tea("),
        new Request("soup(!priceOf apologize)", "Prices.soup("));

    // As 0.2.0 wrote it, without the resource's constructor, which runs before the mapped method.
    serve(OnJaxRs.class, "scope=app");
    Project.trace2xes(folder, "--case", "request", "trace.zip", "now.calls").run().succeeded();
    List<String> lines = Files.readAllLines(folder.resolve("now.calls"));
    assertThat(lines).anyMatch(line -> line.contains("<init>"));
    Files.write(
        folder.resolve("early.calls"),
        lines.stream()
            .filter(line -> !line.matches(".*(<init>|recorded (in|ex)clude).*"))
            .map(line -> line.replace("trace2xes calls 2", "trace2xes calls 1"))
            .toList());
    Project.trace2xes(folder, "diff", "early.calls", "trace.zip").run().succeeded();
  }

  private record Request(String calls, String firstOwnMethod) {}

  private void assertRequests(Class<?> server, Request tea, Request soup) throws Exception {
    serve(server, "scope=app");
    XLog scopedByAgent = Activities.convert(folder, "--case", "request", "--skip", "constructors");
    serve(server, "");
    XLog scopedByConverter =
        Activities.convert(folder, "--case", "request", "--scope", "app", "--skip", "constructors");

    for (XLog log : List.of(scopedByAgent, scopedByConverter)) {
      assertThat(Activities.trees(log))
          .containsExactly(
              "GET /tea(" + tea.calls + ")",
              "GET /soup(" + soup.calls + ")",
              "GET /tea(" + tea.calls + ")");
      List<String> names = Activities.ofCases(log, "method");
      assertThat(names.get(0)).contains(tea.firstOwnMethod);
      assertThat(names.get(1)).contains(soup.firstOwnMethod);
    }
  }

  private void serve(Class<?> server, String options) throws Exception {
    try (Command.Running running =
        Program.withLibraries(Jdk.current(), folder, server).traced(options).start()) {
      Loopback client = new Loopback(running.awaitOutput(";"), "listening on");
      assertThat(client.get("/tea")).isEqualTo("200 3");
      assertThat(client.get("/soup")).isEqualTo("200 sorry");
      assertThat(client.get("/tea")).isEqualTo("200 3");
      running.finish().succeeded();
    }
  }
}
