package io.tracer.benchmarks;

import io.tracer.benchmarks.Comparison.Measurement;
import io.tracer.benchmarks.Recorder.Jfr;
import io.tracer.benchmarks.Recorder.Kieker;
import io.tracer.benchmarks.Recorder.Tracer;
import io.tracer.benchmarks.Recorder.Untraced;
import io.tracer.benchmarks.workload.Recursion;
import io.tracer.benchmarks.workload.ShortLived;
import io.tracer.model.internal.text.Units;
import java.io.IOException;
import java.util.List;

/** What recording costs. */
final class AgentBenchmarks {
  private static final String RECURSION = Recursion.class.getName();

  static final List<String> H2 =
      List.of(
          "-cp",
          Launch.peer("h2.jar"),
          "org.h2.tools.RunScript",
          "-url",
          "jdbc:h2:mem:",
          "-script",
          Launch.CLASSES + "/h2-work.sql");
  static final Tracer ON_RECURSION = onRecursion("");

  private static final long CALLS = 20_000_000;
  private static final String NANOS = "ns a call";

  private AgentBenchmarks() {}

  static Comparison calls() {
    return new Comparison("An instance method recursing 10 deep, 20 million calls", NANOS)
        .add("JFR", () -> loop(new Jfr(RECURSION + "::descend"), "recursion", CALLS, 1))
        .add("tracer", () -> loop(ON_RECURSION, "recursion", CALLS, 1))
        .addEarlier(
            "include=" + RECURSION + "#descend", earlier -> loop(earlier, "recursion", CALLS, 1))
        .add(
            "Kieker, a tenth of the calls",
            () -> loop(new Kieker(RECURSION), "recursion", CALLS / 10, 1));
  }

  static Comparison threads() {
    Comparison comparison = new Comparison("The same calls, shared among threads", NANOS);
    for (int threads : new int[] {1, 2, 64}) {
      comparison.add(
          "tracer on " + Units.count(threads, "thread"),
          () -> loop(ON_RECURSION, "recursion", CALLS, threads));
    }
    return comparison;
  }

  static Comparison options() {
    Comparison comparison = new Comparison("Options, on 10 million of the same calls", NANOS);
    for (String options :
        List.of(
            "", "objects=false", "values=true", "callsites=true", "callsites=true,values=true")) {
      comparison.add(
          options.isEmpty() ? "default" : options,
          () -> loop(onRecursion(options), "recursion", CALLS / 2, 1));
    }
    return comparison;
  }

  static Comparison objects() {
    String name = ShortLived.class.getName();
    return new Comparison("5 million short-lived objects, two calls each", NANOS)
        .add("JFR", () -> loop(new Jfr(name), "objects", CALLS / 2, 1))
        .add("tracer", () -> loop(new Tracer("include=" + name), "objects", CALLS / 2, 1))
        .addEarlier("include=" + name, earlier -> loop(earlier, "objects", CALLS / 2, 1))
        .add(
            "tracer, objects=ids",
            () -> loop(new Tracer("objects=ids,include=" + name), "objects", CALLS / 2, 1))
        .add(
            "tracer, objects=false",
            () -> loop(new Tracer("objects=false,include=" + name), "objects", CALLS / 2, 1));
  }

  static Comparison h2() {
    return new Comparison("H2 running h2-work.sql, whole process", "s")
        .add("Kieker", () -> process(new Kieker("org.h2.*"), H2))
        .add("tracer", () -> process(new Tracer(""), H2))
        .addEarlier("", earlier -> process(earlier, H2))
        .add("tracer, objects=false", () -> process(new Tracer("objects=false"), H2))
        .add("untraced", () -> process(new Untraced(), H2));
  }

  static Comparison mute() {
    return new Comparison("H2 running h2-work.sql with short methods muted, whole process", "s")
        .add("tracer", () -> process(new Tracer(""), H2))
        .add("mute=1000", () -> process(new Tracer("mute=1000"), H2));
  }

  /** The trigger is the constructor, so it has fired and ended before the timed calls. */
  static Comparison trigger() {
    Tracer outside = new Tracer("include=" + RECURSION + ",trigger=" + RECURSION + "#<init>");
    return new Comparison("The recursion's calls outside any trigger", NANOS)
        .add("recorded", () -> loop(ON_RECURSION, "recursion", CALLS, 1))
        .add(
            "outside the trigger, ten times the calls",
            () ->
                new Measurement(
                    outside.record(loopProgram("recursion", 10 * CALLS, 1)).find("result (\\S+)"),
                    "",
                    () -> Units.count(outside.storedCalls(), "call") + " stored"));
  }

  static List<String> loopProgram(String workload, long calls, int threads) {
    return List.of(
        "-cp",
        Launch.CLASSES,
        Loop.class.getName(),
        workload,
        Long.toString(calls),
        Integer.toString(threads));
  }

  private static Tracer onRecursion(String options) {
    return new Tracer("include=" + RECURSION + "#descend," + options);
  }

  private static Measurement loop(Recorder recorder, String workload, long calls, int threads)
      throws IOException, InterruptedException {
    Launch launch = recorder.record(loopProgram(workload, calls, threads));
    return new Measurement(
        launch.find("result (\\S+)"),
        "live heap " + Units.bytes((long) launch.find("result \\S+ (\\d+)")),
        () -> requireCalls(recorder, calls + calls / Loop.WARM_UP_SHARE));
  }

  /** Fails if a call was dropped. Kieker stores a few records of its own, so it may have more. */
  private static String requireCalls(Recorder recorder, long made)
      throws IOException, InterruptedException {
    long stored = recorder.storedCalls();
    if (stored < made || (stored > made && !(recorder instanceof Kieker))) {
      throw new IllegalStateException(recorder + " stored " + stored + " of " + made + " calls");
    }
    return "none dropped, " + bytesPerCall(recorder, stored);
  }

  static Measurement process(Recorder recorder, List<String> program)
      throws IOException, InterruptedException {
    double seconds = recorder.record(program).seconds;
    if (recorder instanceof Untraced) {
      return new Measurement(seconds, "");
    }
    return new Measurement(
        seconds,
        Units.bytes(recorder.storedBytes()),
        () -> {
          long stored = recorder.storedCalls();
          return Units.count(stored, "call") + " stored, " + bytesPerCall(recorder, stored);
        });
  }

  private static String bytesPerCall(Recorder recorder, long calls) throws IOException {
    return Comparison.round((double) recorder.storedBytes() / calls) + " bytes a call";
  }
}
