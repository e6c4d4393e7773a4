package io.tracer.converter.place;

import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.read.TaskListener;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Passes what the reader says of tasks on to a placer. */
final class TaskRelay implements TaskListener {
  private final CallPlacer placer;
  private final Arrivals arrivals;
  private long call;
  private @Nullable String threadName;
  private long tracerNanos;

  interface Arrivals {
    RequestCalls.Arrival of(
        long call, long stamp, long threadId, @Nullable String threadName, long tracerNanos);
  }

  TaskRelay(CallPlacer placer, Arrivals arrivals) {
    this.placer = placer;
    this.arrivals = arrivals;
  }

  @Override
  public void requestArrives(long call, @Nullable String threadName, long tracerNanos) {
    this.call = call;
    this.threadName = threadName;
    this.tracerNanos = tracerNanos;
  }

  interface Spooling {
    void run() throws IOException;
  }

  @Override
  public void handedOff(long stamp, long threadId, long task, HandOffKind kind) {
    if (kind == HandOffKind.REQUEST) {
      unchecked(
          () -> placer.arrive(task, arrivals.of(call, stamp, threadId, threadName, tracerNanos)));
    } else {
      unchecked(() -> placer.handOff(stamp, threadId, task, kind));
    }
  }

  @Override
  public void began(long stamp, long threadId, long task, long waitedNanos) {
    unchecked(() -> placer.beginTask(threadId, task, waitedNanos));
  }

  @Override
  public void ended(long stamp, long threadId) {
    unchecked(() -> placer.endTask(stamp, threadId));
  }

  @Override
  public void dropped(long stamp, long task) {
    unchecked(() -> placer.dropTask(task));
  }

  @Override
  public void forgotten(long stamp, long task) {
    unchecked(() -> placer.forgetTask(task));
  }

  @Override
  public void described(long request, CallAttribute attribute) {
    unchecked(() -> placer.describeTask(request, attribute));
  }

  @Override
  public void answered(long stamp, long request) {
    unchecked(() -> placer.answerRequest(stamp, request));
  }

  @Override
  public void partsMissing() {
    unchecked(placer::partsMissing);
  }

  static void unchecked(Spooling action) {
    try {
      action.run();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
