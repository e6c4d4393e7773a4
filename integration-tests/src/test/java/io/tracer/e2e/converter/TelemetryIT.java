package io.tracer.e2e.converter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Trace;
import io.tracer.e2e.support.Xes;
import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.deckfour.xes.model.XEvent;
import org.junit.jupiter.api.io.TempDir;
import programs.Resources;

class TelemetryIT {
  @TempDir Path folder;

  @OnEachJdk
  void samplesFollowWhatTheProgramDoes(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, Resources.class).withJvmOptions("-Xmx400m");
    String[] printed;
    try (Command.Running running = program.traced("telemetry=20ms").start()) {
      running.awaitOutput("ready");
      for (int pause : new int[] {1, 2, 3}) {
        // The first sample may have been begun before the pause.
        running.await("samples in pause " + pause, () -> samplesInPause(pause) >= 2);
        running.tell("");
      }
      printed = running.finish().succeeded().out().replace("ready\n", "").split("\\s", -1);
    }
    List<XEvent> events = Xes.events(Xes.convert(folder));

    XEvent atRest = first(events, "atRest");
    XEvent grown = first(events, "afterGrowing");
    assertThat(number(grown, "threadTotal"))
        .isEqualTo(number(atRest, "threadTotal") + 12)
        .isEqualTo(Double.parseDouble(printed[0]));
    assertThat(number(grown, "threadDaemon")).isEqualTo(number(atRest, "threadDaemon") + 5);
    assertThat(number(grown, "memoryUsed"))
        .isGreaterThan(100 << 20)
        .isGreaterThan(number(atRest, "memoryUsed"));
    assertThat(number(grown, "memoryTotal")).isEqualTo(Double.parseDouble(printed[1]));
    assertThat(number(grown, "memoryLoad"))
        .isCloseTo(
            number(grown, "memoryUsed") / number(grown, "memoryTotal"),
            org.assertj.core.data.Offset.offset(1e-6));
    assumeTrue(Files.exists(Path.of("/proc/stat")), "CPU times come from Linux");
    assertThat(events)
        .allSatisfy(
            event ->
                assertThat(event.getAttributes().keySet())
                    .filteredOn(key -> key.startsWith("swtelemetry:"))
                    .hasSize(10));
    assertThat(number(first(events, "afterBurning"), "cpuTotalUser"))
        .isGreaterThan(number(atRest, "cpuTotalUser"));
    assertThat(events)
        .allSatisfy(
            event ->
                assertThat(number(event, "cpuLoadUser") + number(event, "cpuLoadKernel"))
                    .isBetween(0.0, 1.000001));
  }

  private int samplesInPause(int wanted) throws IOException {
    int pause = 0;
    int samples = 0;
    for (TraceEvent event : Trace.writtenSoFar(folder.resolve("trace.zip"))) {
      if (event.type() == EventType.CALL && event.call().method().name().equals("settle")) {
        pause++;
      } else if (event.type() == EventType.TELEMETRY && pause == wanted) {
        samples++;
      }
    }
    return samples;
  }

  private static XEvent first(List<XEvent> events, String method) {
    return events.stream()
        .filter(event -> Xes.value(event, "swevent:callee-method").equals(method))
        .findFirst()
        .orElseThrow();
  }

  private static double number(XEvent event, String key) {
    return Double.parseDouble(Xes.value(event, "swtelemetry:" + key));
  }
}
