package io.tracer.benchmarks;

import static io.tracer.benchmarks.AgentBenchmarks.process;

import io.tracer.benchmarks.Comparison.Measurement;
import io.tracer.benchmarks.Recorder.Jfr;
import io.tracer.benchmarks.Recorder.Kieker;
import io.tracer.benchmarks.Recorder.Tracer;
import io.tracer.benchmarks.Recorder.Untraced;
import io.tracer.benchmarks.workload.ClassLoading;
import io.tracer.benchmarks.workload.Nothing;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** What starting the agent and weaving cost, and whose time that is said to be. */
final class StartUpBenchmarks {
  static final List<String> SPRING_SERVER =
      List.of(
          "-jar",
          Launch.ROOT.resolve("examples/recipes/spring-boot/target/web.jar").toString(),
          "--server.address=127.0.0.1",
          "--server.port=0");
  private static final List<String> SPRING =
      Stream.concat(Stream.of("-Dspring.context.exit=onRefresh"), SPRING_SERVER.stream()).toList();

  private static final List<String> LOADING =
      List.of(
          "-cp",
          Launch.CLASSES + File.pathSeparator + Launch.peer("h2.jar"),
          ClassLoading.class.getName(),
          Launch.peer("h2.jar"));

  private StartUpBenchmarks() {}

  static Comparison nothing() {
    String name = Nothing.class.getName();
    List<String> nothing = List.of("-cp", Launch.CLASSES, name);
    return new Comparison("A program that does nothing, whole process", "s")
        .add("JFR", () -> new Measurement(new Jfr(name + "::main").record(nothing).seconds, ""))
        .add("tracer", () -> new Measurement(new Tracer("").record(nothing).seconds, ""))
        .addEarlier("", earlier -> new Measurement(earlier.record(nothing).seconds, ""))
        .add("Kieker", () -> new Measurement(new Kieker(name).record(nothing).seconds, ""))
        .add("untraced", () -> new Measurement(new Untraced().record(nothing).seconds, ""));
  }

  static Comparison spring() {
    Recorder jacoco =
        new Untraced(List.of("-javaagent:" + Launch.peer("org.jacoco.agent-runtime.jar")));
    return new Comparison("Starting the Spring Boot recipe, whole process", "s")
        .add("JaCoCo", () -> process(jacoco, SPRING))
        .add("tracer, everything traced", () -> process(new Tracer(""), SPRING))
        .addEarlier("", earlier -> process(earlier, SPRING))
        .add("tracer, scope=app", () -> process(new Tracer("scope=app"), SPRING))
        .add("untraced", () -> process(new Untraced(), SPRING));
  }

  static Comparison springWithOwnCode() {
    return new Comparison("Starting the Spring Boot recipe with scope=app, whole process", "s")
        .add("untraced", () -> process(new Untraced(), SPRING))
        .add("tracer", () -> process(new Tracer("scope=app"), SPRING))
        .addEarlier("scope=app", earlier -> process(earlier, SPRING));
  }

  static Comparison loading() {
    return new Comparison("A method that only loads H2's classes", "ms")
        .add("untraced", () -> byItsOwnClock(new Untraced()))
        .add("traced, by its own clock", () -> byItsOwnClock(new Tracer("")))
        .add("traced, by its durationNanos", StartUpBenchmarks::byTheLog);
  }

  private static Measurement byItsOwnClock(Recorder recorder)
      throws IOException, InterruptedException {
    Launch launch = recorder.record(LOADING);
    return new Measurement(
        launch.find("result (\\d+)") / 1e6, (long) launch.find("result \\d+ (\\d+)") + " classes");
  }

  private static Measurement byTheLog() throws IOException, InterruptedException {
    new Tracer("").record(LOADING);
    Launch log =
        Launch.trace2xes("--profile", "activities", "--include", "*#loadAll", "trace.zip", "-");
    return new Measurement(log.find("(?s)<event>.*\"durationNanos\" value=\"(\\d+)") / 1e6, "");
  }
}
