package io.tracer.agent.write;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.catalog.TracedClass;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.Call;
import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import io.tracer.model.TraceReader;
import io.tracer.model.Value;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import io.tracer.model.internal.read.RecordedCall;
import io.tracer.model.internal.read.RecordedRun;
import io.tracer.model.internal.read.RunReader;
import io.tracer.model.internal.read.TaskListener;
import io.tracer.model.internal.read.TraceChecker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RollingTest {
  @TempDir Path folder;

  private final TracedClass owner = new TracedClass("a/B", "B.java", null);

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void partsCutAtRandomPointsAreWholeAloneAndJoinIntoTheUnrolledTrace(long seed) throws Exception {
    Random random = new Random(seed);
    HandDrivenRecording whole = new HandDrivenRecording(folder.resolve("whole"), "");
    HandDrivenRecording rolled = new HandDrivenRecording(folder.resolve("rolled"), "roll=1g");
    try (RandomProbeScript script =
        new RandomProbeScript(random, List.of(whole.recorder, rolled.recorder))) {
      for (int step = 1; step <= 1500; step++) {
        script.step();
        if (step % 600 == 0) {
          script.collectGarbage();
        }
        if (step % 600 == 0 || random.nextInt(40) == 0) {
          whole.round();
          writeRolling(rolled, random);
        }
      }
    }
    whole.finish();
    rolled.finish();

    List<Path> parts = new ArrayList<>(rolled.files());
    assertThat(parts).hasSizeGreaterThan(20);
    for (Path part : parts) {
      assertThat(TraceChecker.check(part, 5)).as("faults of %s", part).isEmpty();
    }
    Collections.shuffle(parts, random);
    List<String> expected = read(whole.files());
    assertThat(expected)
        .anyMatch(line -> line.startsWith("OBJECT_FREE"))
        .anyMatch(line -> line.startsWith("THREAD_END"))
        .anyMatch(line -> line.startsWith("ended"));
    assertThat(read(parts)).containsExactlyElementsOf(expected);
  }

  @Test
  void aMissingPartIsNamedAndTheCallsAcrossItAreIncomplete() throws Exception {
    HandDrivenRecording recording = new HandDrivenRecording(folder, "roll=1g");
    ThreadProbe probe = recording.recorder.currentProbe();
    int across = probe.enter(method("across"));
    probe.exit(probe.enter(method("before")), 1);
    int endsInGap = probe.enter(method("endsInGap"));
    roll(recording);
    probe.exit(endsInGap, 1);
    probe.exit(probe.enter(method("inGap")), 1);
    int beginsInGap = probe.enter(method("beginsInGap"));
    roll(recording);
    probe.exit(beginsInGap, 1);
    probe.exit(probe.enter(method("after")), 1);
    probe.exit(across, 1);
    recording.finish();
    Files.delete(recording.files().get(1));

    List<String> seen = new ArrayList<>();
    try (TraceReader reader = RecordedRun.group(recording.files()).get(0).open(seen::add)) {
      for (TraceEvent event = reader.next(); event != null; event = reader.next()) {
        if (event.type() == EventType.RETURN) {
          Call call = event.call();
          seen.add(call.method().name() + (((RecordedCall) call).isIncomplete() ? "?" : ""));
        }
      }
    }
    assertThat(seen.remove(1)).contains("t-000003.zip: part 2 is missing");
    assertThat(seen).containsExactly("before", "endsInGap?", "beginsInGap?", "after", "across?");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 20, 250})
  void aKillJustAsAPartIsOpenedCostsOnlyThatPart(int bytesOnDisk) throws Exception {
    HandDrivenRecording recording = new HandDrivenRecording(folder, "roll=1g");
    ThreadProbe probe = recording.recorder.currentProbe();
    probe.exit(probe.enter(method("kept")), 1);
    roll(recording);
    recording.finish();
    List<Path> parts = recording.files();
    byte[] archive = Files.readAllBytes(parts.get(1));
    int firstEvent = new String(archive, ISO_8859_1).indexOf("trace") + "trace".length();
    Files.write(parts.get(1), Arrays.copyOf(archive, Math.min(bytesOnDisk, firstEvent)));
    Files.createFile(Path.of(parts.get(1) + ".details.gz"));

    assertThat(read(parts))
        .anyMatch(line -> line.startsWith("RETURN") && line.contains("kept"))
        .anyMatch(line -> line.contains("t-000002.zip") && line.contains("before its first event"));
  }

  @Test
  void keepDeletesOnlyThisRunsOldParts() throws Exception {
    Files.writeString(folder.resolve("t-000001.zip"), "an earlier run");
    HandDrivenRecording recording = new HandDrivenRecording(folder, "roll=1g,keep=3");
    roll(recording);
    Files.writeString(folder.resolve("t-1-000001.zip"), "the user's own");
    for (int i = 0; i < 5; i++) {
      roll(recording);
    }

    assertThat(recording.finish()).contains("last of 7 parts", "keep deleted 3 parts");
    assertThat(recording.files())
        .map(file -> file.getFileName().toString())
        .containsExactly(
            "t-000001.zip", "t-1-000001.zip", "t-1-000005.zip", "t-1-000006.zip", "t-1-000007.zip");
  }

  @Test
  void aPartThatCannotBeOpenedLetsTheCurrentOneGoOn() throws Exception {
    Path out = folder.resolve("out");
    HandDrivenRecording recording = new HandDrivenRecording(out, "roll=1g");
    ThreadProbe probe = recording.recorder.currentProbe();
    int depth = probe.enter(method("across"));
    Files.createDirectory(out.resolve("t-000002.zip"));

    assertThat(recording.roller.roll()).isNull();
    assertThat(recording.roller.failure).startsWith("cannot roll (cannot write ");

    Files.delete(out.resolve("t-000002.zip"));
    roll(recording);
    probe.exit(depth, 1);
    recording.finish();
    assertThat(read(recording.files())).filteredOn(line -> line.contains("across")).hasSize(2);
  }

  @Test
  void eachPartNamesTheGapsThatStillHoldAndCountsItsOwnLosses() throws Exception {
    HandDrivenRecording recording = new HandDrivenRecording(folder, "roll=1g");
    recording.recorder.notes.gap(Gap.of(GapKind.OTHER, "too large").in("a.Big", ""));
    recording.recorder.currentProbe().missed += 2;
    recording.recorder.currentProbe().enter(method("after"));
    roll(recording);
    recording.recorder.currentProbe().missed += 3;

    assertThat(recording.finish()).contains("5 events lost", "a.Big");
    assertThat(String.join("\n", read(recording.files().subList(1, 2))))
        .contains("too large", "3 events lost");
    assertThat(String.join("\n", read(recording.files())))
        .containsOnlyOnce("too large")
        .contains("2 events lost", "3 events lost");
  }

  private int method(String name) {
    return TracedMethod.register(owner, name, "()V", 1, false).id;
  }

  private static void roll(HandDrivenRecording recording) throws IOException {
    recording.round();
    recording.roller.roll().await();
  }

  /** Rolls in the middle of a round too, and sometimes twice running. */
  private static void writeRolling(HandDrivenRecording recording, Random random)
      throws IOException {
    recording.merger.beginRound(false);
    while (recording.merger.isInRound()) {
      recording.merger.writeUpTo(
          recording.parts.current().writer.output().size() + random.nextInt(600));
      while (random.nextInt(4) == 0) {
        assertThat(recording.roller.roll()).isNotNull();
      }
    }
  }

  /** Returns all that a reader tells of the one run in these files, but for the stamps. */
  private static List<String> read(List<Path> files) throws IOException {
    List<RecordedRun> runs = RecordedRun.group(files);
    assertThat(runs).hasSize(1);
    List<String> lines = new ArrayList<>();
    try (RunReader reader = runs.get(0).open(lines::add)) {
      reader.listen(new TaskLog(lines));
      long stamp = Long.MIN_VALUE;
      for (TraceEvent event = reader.next(); event != null; event = reader.next()) {
        assertThat(event.stamp()).isGreaterThanOrEqualTo(stamp);
        stamp = event.stamp();
        // No load was noted, so a joined run takes a class's first CL in a later part for a repeat.
        if (event.type() != EventType.CLASS_LOAD) {
          lines.add(describe(event));
        }
      }
    }
    return lines;
  }

  private static String describe(TraceEvent event) {
    Object subject =
        switch (event.type()) {
          case CALL, RETURN, THROW, HANDLE, CALLING, RETURNING -> describe(event.call());
          case OBJECT_ALLOCATION, OBJECT_FREE -> event.className() + event.objectId();
          case UNTRACED -> event.untraced().reason();
          default -> "";
        };
    return event.type()
        + " "
        + Arrays.asList(
            subject,
            event.threadId(),
            event.threadName(),
            event.line(),
            event.thrownType(),
            event.caughtType(),
            event.arguments() == null ? "" : event.arguments().stream().map(Value::text).toList(),
            event.result() == null ? "" : event.result().text());
  }

  private static List<Object> describe(Call call) {
    return List.of(
        call.number(),
        call.caller() == null ? 0 : call.caller().number(),
        call.method().className(),
        call.method().name(),
        call.method().firstLine(),
        call.objectId(),
        ((RecordedCall) call).isIncomplete());
  }

  /** Numbers the tasks anew, since two recorders share one counter. */
  private static final class TaskLog implements TaskListener {
    private final List<String> lines;
    private final Map<Long, Integer> numbers = new HashMap<>();

    TaskLog(List<String> lines) {
      this.lines = lines;
    }

    @Override
    public void handedOff(long stamp, long thread, long task, HandOffKind kind) {
      numbers.put(task, numbers.size());
      lines.add("handed off " + thread + " " + numbers.get(task));
    }

    @Override
    public void began(long stamp, long thread, long task, long waitedNanos) {
      lines.add("began " + thread + " " + numbers.get(task) + " " + waitedNanos);
    }

    @Override
    public void ended(long stamp, long thread) {
      lines.add("ended " + thread);
    }

    @Override
    public void dropped(long stamp, long task) {
      lines.add("dropped " + numbers.get(task));
    }
  }
}
