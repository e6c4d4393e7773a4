package io.tracer.e2e.converter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Xes;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.deckfour.xes.model.XEvent;
import org.junit.jupiter.api.io.TempDir;
import programs.Resources;

class TelemetryIT {
  @TempDir Path folder;

  @OnEachJdk(since = 17)
  void samplesFollowWhatTheProgramDoes(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, Resources.class).withJvmOptions("-Xmx400m");
    String[] printed;
    try (Command.Running running = program.traced("telemetry=20ms").start()) {
      for (int pause = 1; pause <= 3; pause++) {
        running.awaitOutput("settled " + pause);
        long since =
            Long.parseLong(running.awaitOutput(";").replaceFirst("(?s).* at (\\S+);.*", "$1"));
        // The first sample may have been begun before the pause.
        running.await("two samples", () -> samplesWrittenSince(since) >= 2);
        running.tell("");
      }
      printed = running.finish().succeeded().out().replaceAll("settled.*\n", "").split("\\s", -1);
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

  private long samplesWrittenSince(long stamp) throws IOException {
    ByteArrayOutputStream details = new ByteArrayOutputStream();
    try (InputStream file = Files.newInputStream(folder.resolve("trace.zip.details.gz"))) {
      new GZIPInputStream(file).transferTo(details);
    } catch (EOFException stillGrowing) {
      // What was read so far counts.
    }
    return Pattern.compile("\nTM:(-?\\d+):")
        .matcher(details.toString(UTF_8))
        .results()
        .filter(sample -> Long.parseLong(sample.group(1)) > stamp)
        .count();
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
