package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Loopback;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Xes;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.FutureTask;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.serving.Waiter;

/** A server's requests together with the agent's other features. */
@Tag("slow")
class ServedRequestsIT {
  private static final String WHOLE = "GET /order(doFilter(order(serve)))";

  @TempDir Path folder;

  @OnEachJdk
  void sampleTakesWholeRequestsWithTheirAttributes(Jdk jdk) throws Exception {
    try (Command.Running running =
        Program.of(jdk, folder, Waiter.class)
            .traced("scope=app,trigger=*#doFilter:*#serve,sample=3")
            .start()) {
      order(clientOf(running), 9);
      running.finish().succeeded();
    }

    assertWhole(3);
  }

  @OnEachJdk
  void requestsAreRecordedFromAttachToStop(Jdk jdk) throws Exception {
    try (Command.Running running = Program.of(jdk, folder, Waiter.class).untraced().start()) {
      Loopback client = clientOf(running);
      order(client, 1);
      command(jdk, "attach", running.process().pid(), "out=trace.zip,scope=app");
      order(client, 2);
      command(jdk, "stop", running.process().pid());
      order(client, 1);
      running.finish().succeeded();
    }

    assertWhole(2);
  }

  @Test
  void aRequestThatSpansTwoPartsIsOneCase() throws Exception {
    Jdk jdk = Jdk.current();
    try (Command.Running running =
        Program.of(jdk, folder, Waiter.class).traced("scope=app,every=1h").start()) {
      Loopback client = clientOf(running);
      FutureTask<String> waiting = new FutureTask<>(() -> client.get("/order/wait"));
      new Thread(waiting).start();
      running.awaitOutput("waiting");
      command(jdk, "roll", running.process().pid());
      client.get("/order/ring");
      assertThat(waiting.get()).isEqualTo("202 ");
      running.finish().succeeded();
    }

    Project.trace2xes(
            folder,
            "--strict",
            "--case",
            "request",
            "--profile",
            "activities",
            "--exclude",
            "*#lambda*",
            ".",
            "log.xes")
        .run()
        .succeeded();
    assertWhole(Xes.parse(folder.resolve("log.xes")), 2);
  }

  @Test
  void withoutHandOffsARequestIsItsHandlersCall() throws Exception {
    try (Command.Running running =
        Program.of(Jdk.current(), folder, Waiter.class)
            .traced("scope=app,handoffs=false")
            .start()) {
      order(clientOf(running), 1);
      running.finish().succeeded();
    }

    assertThat(Activities.trees(Activities.convert(folder, "--case", "request"))).contains("order");
  }

  private void assertWhole(int requests) throws Exception {
    assertWhole(
        Activities.convert(folder, "--case", "request", "--exclude", "*#lambda*"), requests);
  }

  private static void assertWhole(XLog log, int requests) {
    assertThat(Activities.trees(log)).isEqualTo(Collections.nCopies(requests, WHOLE));
    assertThat(Activities.ofCases(log, "method")).allMatch(name -> name.contains("Waiter.order("));
    assertThat(Activities.ofCases(log, "http.route")).containsOnly("/order");
    assertThat(Activities.ofCases(log, "http.response.status_code")).containsOnly("202");
  }

  private static Loopback clientOf(Command.Running running) throws Exception {
    return new Loopback(running.awaitOutput(";"), "listening on");
  }

  private static void order(Loopback client, int times) throws Exception {
    for (int i = 0; i < times; i++) {
      assertThat(client.get("/order")).isEqualTo("202 ");
    }
  }

  private void command(Jdk jdk, Object... words) throws Exception {
    jdk.forAttaching().java(folder, "-jar", Project.AGENT).with(words).run().succeeded();
  }
}
