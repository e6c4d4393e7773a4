package io.tracer.e2e.breadth;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Loopback;
import io.tracer.e2e.support.OnEachJdk;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** The WebFlux recipe, with requests that overlap. */
@Tag("slow")
class WebFluxIT {
  private static final String SUBSCRIBER = "reactor.netty.*HttpServerHandle#onStateChange";
  private static final int REQUESTS = 24;

  @TempDir static Path project;
  private static Path jar;

  @TempDir Path folder;

  @BeforeAll
  static void buildTheExecutableJar() throws Exception {
    jar = WebServer.build("webflux", "flux.jar", project);
  }

  @OnEachJdk(since = 17)
  void aRequestHasItsPipelineAlsoIfTheCaseStartsWhereTheServerSubscribes(Jdk jdk) throws Exception {
    serve(jdk);

    assertThat(
            Activities.trees(
                Activities.convert(folder, "--case", "request", "--exclude", SUBSCRIBER)))
        .isEqualTo(
            Collections.nCopies(REQUESTS, "GET /quotes/{item}(quote normalize lookUp format)"));
    XLog log =
        Activities.convert(
            folder, "--case-method", SUBSCRIBER, "--follow", "--exclude", SUBSCRIBER);
    assertThat(Activities.trees(log))
        .isEqualTo(Collections.nCopies(REQUESTS, "quote normalize lookUp format"));
  }

  private void serve(Jdk jdk) throws Exception {
    ExecutorService clients = Executors.newFixedThreadPool(4);
    try (WebServer server =
        new WebServer(
            WebServer.program(jdk, folder, jar).traced("scope=app,include=" + SUBSCRIBER))) {
      Loopback client = server.client();
      List<Callable<String>> requests =
          Collections.nCopies(REQUESTS, () -> client.get("/quotes/tea"));
      for (Future<String> answer : clients.invokeAll(requests)) {
        assertThat(answer.get()).isEqualTo("200 costs 3");
      }
      server.stop();
    } finally {
      clients.shutdown();
    }
  }
}
