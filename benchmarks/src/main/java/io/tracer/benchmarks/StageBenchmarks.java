package io.tracer.benchmarks;

import static java.util.Objects.requireNonNull;

import io.tracer.benchmarks.Comparison.Measurement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;

/** Where a call's CPU time goes, by JFR's sampler of CPU time, which needs Linux. */
final class StageBenchmarks {
  private static final long CALLS = 40_000_000;
  private static final String SAMPLE = "jdk.CPUTimeSample";

  /** A sample belongs to the stage of the innermost of these classes on its stack. */
  private static final List<Map.Entry<String, String>> STAGES =
      List.of(
          Map.entry("Loop", "recording, on the application's threads"),
          Map.entry("WriterThread", "ordering, on the writer"),
          Map.entry("LineFormatter", "formatting and compressing, on any thread"),
          Map.entry("Archive", "appending to the file, on the writer"));

  private final Map<String, Long> nanos = new HashMap<>();

  private StageBenchmarks() {}

  /** The first contender runs the program, and the others read their share of that run. */
  static Comparison ofRecursion() {
    StageBenchmarks run = new StageBenchmarks();
    Comparison comparison = new Comparison("CPU time by stage, in the recursion", "ns a call");
    for (Map.Entry<String, String> stage : STAGES) {
      comparison.add(
          stage.getValue(),
          () -> {
            if (stage.equals(STAGES.get(0))) {
              run.sample();
            }
            return new Measurement(run.nanosPerCall(stage.getKey()), "");
          });
    }
    return comparison;
  }

  private double nanosPerCall(String stage) {
    long calls = CALLS + CALLS / Loop.WARM_UP_SHARE;
    return (double) requireNonNull(nanos.get(stage), "no sample of " + stage) / calls;
  }

  private void sample() throws IOException, InterruptedException {
    List<String> program = new ArrayList<>();
    program.add(
        Stream.of("enabled=true", "throttle=2ms", "stackTrace=true")
            .map(setting -> ",+" + SAMPLE + "#" + setting)
            .collect(
                Collectors.joining(
                    "", "-XX:StartFlightRecording:settings=none", ",filename=r.jfr")));
    program.addAll(AgentBenchmarks.loopProgram("recursion", CALLS, 1));
    AgentBenchmarks.ON_RECURSION.record(program);
    nanos.clear();
    for (RecordedEvent event : RecordingFile.readAllEvents(Launch.WORK.resolve("r.jfr"))) {
      if (event.getEventType().getName().equals(SAMPLE) && event.getStackTrace() != null) {
        event.getStackTrace().getFrames().stream()
            .map(StageBenchmarks::simpleClassName)
            .filter(name -> STAGES.stream().anyMatch(stage -> stage.getKey().equals(name)))
            .findFirst()
            .ifPresent(
                stage ->
                    nanos.merge(stage, event.getDuration("samplingPeriod").toNanos(), Long::sum));
      }
    }
  }

  private static String simpleClassName(RecordedFrame frame) {
    String name = frame.getMethod().getType().getName();
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
