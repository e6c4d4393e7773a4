package io.tracer.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.benchmarks.Comparison.Measurement;
import io.tracer.benchmarks.Recorder.Tracer;
import io.tracer.benchmarks.Recorder.Untraced;
import io.tracer.benchmarks.TaskLoop.Mechanism;
import io.tracer.model.internal.text.Units;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.ZipFile;

/** What following a task from thread to thread costs, beside OpenTelemetry's agent. */
final class TaskBenchmarks {
  private static final long TASKS = 3_000_000;
  private static final String LOOP = TaskLoop.class.getName();
  private static final String REQUESTS = "include=" + LOOP + "#request";

  private TaskBenchmarks() {}

  /** It makes spans of these methods, exports nothing, and asks no cloud where it runs. */
  static Recorder openTelemetryOn(String className, String methods) {
    return new Untraced(
        List.of(
            "-javaagent:" + Launch.peer("opentelemetry-javaagent.jar"),
            "-Dotel.instrumentation.methods.include=" + className + "[" + methods + "]",
            "-Dotel.traces.exporter=none",
            "-Dotel.metrics.exporter=none",
            "-Dotel.logs.exporter=none",
            "-Dotel.resource.providers.aws.enabled=false",
            "-Dotel.resource.providers.azure.enabled=false",
            "-Dotel.resource.providers.gcp.enabled=false"));
  }

  static Comparison of(Mechanism mechanism) {
    Recorder withCalls = new Tracer(REQUESTS + ":" + LOOP + "#work");
    Recorder timingItself = new Untraced(List.of("-D" + TaskLoop.TIMES_WAITS_PROPERTY + "=true"));
    return new Comparison("3 million tiny tasks through " + mechanism.title, "ns a task")
        .add(
            "OpenTelemetry, with a span in each task",
            () -> openTelemetry(mechanism, "request,work"))
        .add(
            "tracer, with a recorded call in each task",
            () -> time(withCalls, mechanism, TaskBenchmarks::requireTasks))
        .add(
            "OpenTelemetry, only passing the context on", () -> openTelemetry(mechanism, "request"))
        .add(
            "tracer, only following and timing the task",
            () -> time(new Tracer(REQUESTS), mechanism, TaskBenchmarks::requireTasks))
        .addEarlier(REQUESTS, earlier -> time(earlier, mechanism, TaskBenchmarks::requireTasks))
        .add("no agent, the program times each wait", () -> time(timingItself, mechanism, () -> ""))
        .add("untraced", () -> time(new Untraced(), mechanism, () -> ""));
  }

  /** Following callbacks and items must add little to a lambda that is only called in place. */
  static Comparison ofLambdas(StreamLoop.Pipeline pipeline) {
    List<String> program =
        List.of(
            "-cp",
            Launch.CLASSES
                + File.pathSeparator
                + Launch.peer("rxjava.jar")
                + File.pathSeparator
                + Launch.peer("reactive-streams.jar"),
            StreamLoop.class.getName(),
            pipeline.name());
    Comparison.WithTracer time =
        tracer -> new Measurement(tracer.record(program).find("result (\\S+)"), "");
    return new Comparison("Two lambdas in " + pipeline.title, "ns an element")
        .addEarlier("scope=app", time)
        .add("tracer", () -> time.measure(new Tracer("scope=app")))
        .add("tracer, handoffs=false", () -> time.measure(new Tracer("scope=app,handoffs=false")));
  }

  private static Measurement openTelemetry(Mechanism mechanism, String methods)
      throws IOException, InterruptedException {
    Launch launch = launch(openTelemetryOn(LOOP, methods), mechanism);
    if (!launch.output.strip().endsWith(" true")) {
      throw new IllegalStateException("OpenTelemetry did not follow the task: " + launch.output);
    }
    return new Measurement(launch.find("result (\\S+)"), "a task runs in its request's span");
  }

  private static Measurement time(Recorder recorder, Mechanism mechanism, Callable<String> readBack)
      throws IOException, InterruptedException {
    return new Measurement(launch(recorder, mechanism).find("result (\\S+)"), "", readBack);
  }

  private static Launch launch(Recorder recorder, Mechanism mechanism)
      throws IOException, InterruptedException {
    String classPath = Launch.CLASSES + File.pathSeparator + Launch.peer("opentelemetry-api/*");
    // In a heap that still grows, the first touch of each page can cost more than the tasks do.
    List<String> program = new ArrayList<>(List.of("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch"));
    program.addAll(List.of("-cp", classPath, LOOP, mechanism.name(), Long.toString(TASKS)));
    return recorder.record(program);
  }

  /** Fails unless the trace has a hand-off for each task, those of the warm-up too. */
  private static String requireTasks() throws IOException {
    long handOffs;
    try (ZipFile trace = new ZipFile(Launch.WORK.resolve("trace.zip").toFile());
        BufferedReader details =
            new BufferedReader(
                new InputStreamReader(trace.getInputStream(trace.getEntry("details")), UTF_8))) {
      handOffs = details.lines().filter(line -> line.startsWith("HO:")).count();
    }
    if (handOffs < 2 * TASKS) {
      throw new IllegalStateException("the trace has " + handOffs + " of " + 2 * TASKS + " tasks");
    }
    String bytes = Comparison.round((double) Launch.bytesOf(".zip") / (2 * TASKS));
    return Units.count(handOffs, "hand-off") + " stored, " + bytes + " bytes a task";
  }
}
