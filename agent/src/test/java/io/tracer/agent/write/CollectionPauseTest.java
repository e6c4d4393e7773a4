package io.tracer.agent.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.catalog.TracedClass;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.CollectionPause;
import io.tracer.agent.record.ThreadProbe;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CollectionPauseTest {
  private final TracedMethod method =
      TracedMethod.register(new TracedClass("a/B", "", null), "f", "()V", 1, false);
  private volatile boolean isOver;
  private volatile boolean isComputing;

  @Test
  void itIsTheTracersTimeOnlyOnTheThreadsThatItHeldUp(@TempDir Path folder) throws Exception {
    HandDrivenRecording recording = new HandDrivenRecording(folder, "");
    CountDownLatch alarm = new CountDownLatch(1);
    Thread busy = inCall(recording, new FutureTask<>(this::compute, null));
    Thread sleeping =
        inCall(
            recording,
            new FutureTask<>(
                () -> {
                  alarm.await();
                  return null;
                }));
    while (!isComputing || sleeping.getState() != Thread.State.WAITING) {
      Thread.onSpinWait();
    }

    CollectionPause.collect(recording.recorder, List.of(busy, sleeping));
    isOver = true; // Both calls end before the writer hears of the pause.
    alarm.countDown();
    busy.join();
    sleeping.join();
    recording.finish();

    try (ZipFile trace = new ZipFile(recording.files().get(0).toFile())) {
      String details =
          new String(trace.getInputStream(trace.getEntry("details")).readAllBytes(), UTF_8);
      assertThat(details.lines().filter(line -> line.startsWith("OT:")))
          .singleElement()
          .asString()
          .endsWith(":" + busy.getId() + ":" + recording.recorder.pause.nanos);
    }
  }

  private void compute() {
    while (!isOver) {
      isComputing = true;
    }
  }

  private Thread inCall(HandDrivenRecording recording, Runnable work) {
    Thread thread =
        new Thread(
            () -> {
              ThreadProbe probe = recording.recorder.currentProbe();
              int depth = probe.enter(method.id);
              work.run();
              probe.exit(depth, 2);
            });
    thread.start();
    return thread;
  }
}
