package io.tracer.benchmarks;

import io.tracer.benchmarks.Comparison.Measurement;
import io.tracer.benchmarks.Recorder.Tracer;
import io.tracer.benchmarks.Recorder.Untraced;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;

/** What a statement costs as a step, beside a span in OpenTelemetry's agent. */
final class StatementBenchmarks {
  private static final long STATEMENTS = 1_000_000;
  private static final String LOOP = StatementLoop.class.getName();
  private static final String REQUESTS = "include=" + LOOP + "#request";

  private StatementBenchmarks() {}

  static Comparison onH2() {
    Tracer withSteps = new Tracer(REQUESTS + ",external=sql");
    Comparison comparison =
        new Comparison("Preparing and running a query on H2 in memory", "ns")
            .add(
                "OpenTelemetry",
                () -> time(TaskBenchmarks.openTelemetryOn(LOOP, "request"), () -> ""))
            .add("tracer, external=sql", () -> time(withSteps, () -> readBack(withSteps)))
            .add("tracer, without external", () -> time(new Tracer(REQUESTS), () -> ""))
            .add("untraced", () -> time(new Untraced(), () -> ""));
    Tracer.earlier(withSteps.options())
        .ifPresent(earlier -> comparison.add("earlier tracer", () -> time(earlier, () -> "")));
    return comparison;
  }

  private static Measurement time(Recorder recorder, Callable<String> readBack)
      throws IOException, InterruptedException {
    String classPath = Launch.CLASSES + File.pathSeparator + Launch.peer("h2.jar");
    Launch launch =
        recorder.record(
            List.of(
                "-Xms256m",
                "-Xmx256m",
                "-XX:+AlwaysPreTouch",
                "-cp",
                classPath,
                LOOP,
                Long.toString(STATEMENTS)));
    return new Measurement(launch.find("result (\\S+)"), "", readBack);
  }

  private static String readBack(Tracer tracer) throws IOException, InterruptedException {
    long calls = tracer.storedCalls();
    if (calls < 2 * STATEMENTS) {
      throw new IOException("only " + calls + " calls were stored");
    }
    return calls + " calls";
  }
}
