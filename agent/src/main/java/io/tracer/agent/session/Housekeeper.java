package io.tracer.agent.session;

import io.tracer.agent.follow.Followers;
import io.tracer.agent.record.AgentThread;
import io.tracer.agent.record.CollectionPause;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.buffer.Heap;
import io.tracer.agent.record.identity.ObjectChurn;
import io.tracer.agent.step.StepRecorder;
import io.tracer.agent.telemetry.Sampler;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import java.io.IOException;

/**
 * Samples telemetry, and looks for freed objects and unseen classes, off the application's threads.
 */
final class Housekeeper extends AgentThread {
  private static final long OBJECT_SWEEP_NANOS = 50_000_000;
  private static final long CLASS_SWEEP_NANOS = 500_000_000;

  /** However large a sweep gets, it takes at most this share of a CPU. */
  private static final int REST_PER_WORK = 20;

  private final Recorder recorder;
  private final Followers followers;
  private final StepRecorder steps;
  private final Sampler sampler;
  private final LoadedClasses classes;
  private final ObjectChurn churn;
  private final long sampleNanos;
  private long nextSample;
  private long nextObjectSweep;
  private long nextChurnCheck;
  private long nextClassSweep;

  Housekeeper(
      Recorder recorder,
      Followers followers,
      StepRecorder steps,
      Sampler sampler,
      LoadedClasses classes,
      long sampleNanos) {
    super("tracer-housekeeper");
    this.recorder = recorder;
    this.followers = followers;
    this.steps = steps;
    this.sampler = sampler;
    this.classes = classes;
    this.sampleNanos = sampleNanos;
    this.churn = new ObjectChurn(recorder.objects);
  }

  @Override
  public void run() {
    long start = System.nanoTime();
    nextSample = start + sampleNanos;
    nextObjectSweep = start + OBJECT_SWEEP_NANOS;
    nextChurnCheck = nextObjectSweep;
    nextClassSweep = start + CLASS_SWEEP_NANOS;
    try (Sampler closed = sampler) {
      while (!recorder.isClosed()) {
        try {
          if (Heap.isExhausted()) {
            pause(OBJECT_SWEEP_NANOS);
          } else {
            doWhatIsDue(closed);
          }
        } catch (OutOfMemoryError full) {
          Heap.noteExhausted();
        }
      }
    } catch (IOException | RuntimeException failure) {
      recorder.notes.gap(Gap.of(GapKind.HOUSEKEEPING_STOPPED, failure.toString()));
    }
  }

  private void doWhatIsDue(Sampler telemetry) {
    long now = System.nanoTime();
    if (now - nextChurnCheck >= 0) {
      // In a tight heap the JVM collects of its own accord.
      if (!Heap.isTight() && churn.wantsCollection()) {
        CollectionPause.collect(recorder, telemetry.applicationThreads());
        churn.collected();
      }
      nextChurnCheck = System.nanoTime() + OBJECT_SWEEP_NANOS;
    } else if (now - nextObjectSweep >= 0) {
      recorder.objects.sweepAfterCollection();
      followers.sweep();
      steps.sweepAll();
      nextObjectSweep = after(now, OBJECT_SWEEP_NANOS);
    } else if (sampleNanos > 0 && now - nextSample >= 0) {
      nextSample = now + sampleNanos;
      recorder.notes.sample(telemetry.sample());
    } else if (now - nextClassSweep >= 0) {
      // The JVM complains on stderr if it has no memory to list its classes.
      if (!Heap.isTight()) {
        classes.catchUp(true);
      }
      nextClassSweep = after(now, CLASS_SWEEP_NANOS);
    } else {
      long untilSweep =
          Math.min(nextChurnCheck - now, Math.min(nextObjectSweep - now, nextClassSweep - now));
      pause(sampleNanos > 0 ? Math.min(untilSweep, nextSample - now) : untilSweep);
    }
  }

  private static long after(long workStarted, long interval) {
    long now = System.nanoTime();
    return now + Math.max(interval, REST_PER_WORK * (now - workStarted));
  }
}
