package io.tracer.agent.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.catalog.TracedClass;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.agent.record.buffer.Chunk;
import io.tracer.agent.record.buffer.RunKind;
import io.tracer.model.internal.format.HandOffKind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines about tasks must be in order, although not all their records have read the clock. */
class TaskOrderTest {
  @TempDir Path folder;

  private final int method =
      TracedMethod.register(new TracedClass("a/B", "B.java", null), "m", "()V", 1, false).id;
  private HandDrivenRecording recording;
  private ThreadProbe giver;
  private ThreadProbe taker;

  @BeforeEach
  void open() throws Exception {
    recording = new HandDrivenRecording(folder, "");
    giver = recording.recorder.currentProbe();
    taker =
        CompletableFuture.supplyAsync(
                recording.recorder::currentProbe, task -> new Thread(task).start())
            .get();
    giver.enter(method);
  }

  @Test
  void handOffThatIsPublishedLateStillPrecedesItsRun() throws Exception {
    Chunk chunk = giver.buffer.first;
    recording.round();
    taker.enter(method); // Keeps the taker in the next round.

    // The giver reads the clock, and is then preempted until that round has begun.
    long early = System.nanoTime();
    recording.merger.beginRound(false);
    long task = giver.tasks().handOff(HandOffKind.STAGE);
    while (chunk.next != null) {
      chunk = chunk.next;
    }
    chunk.words[chunk.published - 3] = early;
    taker.tasks().begin(task, early, false, RunKind.ONE_OF_MANY, null);
    taker.exit(taker.enter(method), 1);
    taker.tasks().endDownTo(1);

    assertThat(taskLines()).containsExactly("HO", "TS", "TF");
  }

  @ParameterizedTest
  @CsvSource({
    "ONLY, true, HO TS TF",
    "ONLY, false, HO HX",
    "ONE_OF_MANY, true, HO TS TF",
    "ONE_OF_MANY, false, HO",
    "LAST, true, HO TS HX TF",
    "LAST, false, HO HX"
  })
  void traceSaysOnceThatATaskIsOver(RunKind kind, boolean makesCall, String lines)
      throws IOException {
    long task = giver.tasks().handOff(kind == RunKind.ONLY ? HandOffKind.POOL : HandOffKind.STAGE);
    int token = giver.tasks().begin(task, giver.tasks().handedOffAt, true, kind, null);
    if (makesCall) {
      giver.exit(giver.enter(method), 1);
    }
    giver.tasks().endDownTo(token);

    assertThat(taskLines()).containsExactly(lines.split(" "));
  }

  private List<String> taskLines() throws IOException {
    recording.finish();
    try (ZipFile trace = new ZipFile(folder.resolve("t.zip").toFile())) {
      byte[] details = trace.getInputStream(trace.getEntry("details")).readAllBytes();
      return new String(details, StandardCharsets.UTF_8)
          .lines()
          .map(line -> line.substring(0, 2))
          .filter(List.of("HO", "TS", "TF", "HX")::contains)
          .toList();
    }
  }
}
