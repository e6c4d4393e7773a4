package io.tracer.agent.record;

import io.tracer.agent.record.buffer.Heap;
import io.tracer.agent.record.buffer.RunKind;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.format.HandOffKind;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Gives each asynchronous step a thread of its own, in the trace only. A thread's calls must nest,
 * and such steps overlap each other and outlast their callers. Call with the caller's probe
 * suspended.
 */
public final class Lanes {
  private static final int MAX_LANES = Math.min(10_000, Heap.entriesInShare(32, 1400));

  private final Recorder recorder;
  private final ArrayDeque<ThreadProbe> idle = new ArrayDeque<>();
  private int count;

  public Lanes(Recorder recorder) {
    this.recorder = recorder;
  }

  /** Tells whether a step that this thread begins now belongs in the trace. */
  public static boolean isWantedFrom(ThreadProbe caller) {
    return !caller.isOutsideTriggers();
  }

  /** Returns a lane that runs a task of the caller's, or null if all are busy. */
  public @Nullable ThreadProbe takeFor(ThreadProbe caller) {
    caller.suspend();
    try {
      ThreadProbe lane = take();
      if (lane != null) {
        TaskStack giver = caller.tasks();
        long task = giver.handOff(HandOffKind.STEP);
        lane.tasks().begin(task, giver.handedOffAt, false, RunKind.ONLY, null);
      }
      return lane;
    } finally {
      caller.unpin();
    }
  }

  public void giveBack(ThreadProbe lane) {
    lane.tasks().endDownTo(1);
    synchronized (this) {
      idle.push(lane);
    }
  }

  private synchronized @Nullable ThreadProbe take() {
    return idle.isEmpty() && count < MAX_LANES && !recorder.threads.isFull()
        ? recorder.newLane(Format.FIRST_LANE + count++, "asynchronous steps")
        : idle.poll();
  }
}
