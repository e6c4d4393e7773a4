package io.tracer.agent.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.catalog.TracedClass;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.agent.write.merge.Merger;
import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import io.tracer.model.TraceReader;
import io.tracer.model.internal.read.TraceChecker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls the probes as woven code would, and reads back what the merger makes of them. */
class MergerTest {
  @TempDir Path folder;

  private final TracedClass owner = new TracedClass("a/B", "B.java", null);
  private HandDrivenRecording recording;
  private Recorder recorder;
  private Merger merger;

  @BeforeEach
  void open() throws Exception {
    recording = new HandDrivenRecording(folder, "");
    recorder = recording.recorder;
    merger = recording.merger;
  }

  private int method(String name) {
    return TracedMethod.register(owner, name, "()V", 1, false).id;
  }

  private List<String> finish() throws IOException {
    recording.finish();
    assertThat(TraceChecker.check(folder.resolve("t.zip"), 5)).isEmpty();
    List<String> events = new ArrayList<>();
    try (TraceReader reader = TraceReader.open(folder.resolve("t.zip"), events::add)) {
      for (TraceEvent event = reader.next(); event != null; event = reader.next()) {
        if (List.of(EventType.CALL, EventType.RETURN, EventType.THROW).contains(event.type())) {
          events.add(event.type() + " " + event.call().method().name());
        } else if (event.type() == EventType.UNTRACED) {
          events.add(event.untraced().reason());
        }
      }
    }
    return events;
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void callsOfManyThreadsComeOutInTheOrderTheyHappenedWhereverARoundEnds(long seed)
      throws Exception {
    Random random = new Random(seed);
    List<ExecutorService> threads = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      threads.add(Executors.newSingleThreadExecutor());
    }
    List<String> expected = new ArrayList<>();
    for (int step = 0; step < 100; step++) {
      int id = method("m" + step);
      int calls = 1 + random.nextInt(200); // Enough to fill several chunks.
      threads
          .get(random.nextInt(threads.size()))
          .submit(
              () -> {
                ThreadProbe probe = recorder.currentProbe();
                for (int i = 0; i < calls; i++) {
                  probe.exit(probe.enter(new Object(), id), 2);
                }
              })
          .get();
      for (int i = 0; i < calls; i++) {
        expected.addAll(List.of("CALL m" + step, "RETURN m" + step));
      }
      if (random.nextInt(10) == 0) {
        recording.round();
      }
    }
    threads.forEach(ExecutorService::shutdown);

    assertThat(finish()).isEqualTo(expected);
  }

  @Test
  void framesThatEndedWithoutARecordAreClosedAsThrows() throws Exception {
    ThreadProbe probe = recorder.currentProbe();
    int outer = probe.enter(method("outer"));
    probe.enter(method("middle"));
    probe.enter(method("inner"));
    probe.exit(outer, 2);

    assertThat(finish())
        .containsExactly(
            "CALL outer",
            "CALL middle",
            "CALL inner",
            "THROW inner",
            "THROW middle",
            "RETURN outer");
  }

  @Test
  void aRecordStampedAfterTheCutoffWaitsForTheNextRound() throws Exception {
    ThreadProbe probe = recorder.currentProbe();
    probe.exit(probe.enter(method("early")), 2);
    merger.beginRound(false);
    probe.exit(probe.enter(method("late")), 2);
    merger.writeUpTo(Long.MAX_VALUE);

    assertThat(recording.parts.calls()).isEqualTo(1);
    assertThat(finish()).containsExactly("CALL early", "RETURN early", "CALL late", "RETURN late");
  }

  @Test
  void aFaultOfTheAgentIsReportedAndNeverReachesTheApplication() throws Exception {
    ThreadProbe probe = recorder.currentProbe();
    int outer = probe.enter(method("outer"));
    int unknownMethod = Integer.MAX_VALUE;
    probe.exit(probe.enterConstructor(unknownMethod), 2);
    probe.exit(outer, 2);

    List<String> events = finish();
    assertThat(events).hasSize(3).startsWith("CALL outer", "RETURN outer");
    assertThat(events.get(2)).startsWith("1 event lost to a fault in the tracer: java.lang.");
  }
}
