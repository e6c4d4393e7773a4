package io.tracer.converter.place;

import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.read.TaskListener;
import org.jspecify.annotations.Nullable;

/** Lets two listeners hear one reader. */
public record TaskListenerPair(TaskListener first, TaskListener second) implements TaskListener {
  /** Returns one for both, either of which may be missing. */
  public static @Nullable TaskListener of(
      @Nullable TaskListener first, @Nullable TaskListener second) {
    return first == null ? second : second == null ? first : new TaskListenerPair(first, second);
  }

  @Override
  public void requestArrives(long call, @Nullable String threadName, long tracerNanos) {
    first.requestArrives(call, threadName, tracerNanos);
    second.requestArrives(call, threadName, tracerNanos);
  }

  @Override
  public void handedOff(long stamp, long threadId, long task, HandOffKind kind) {
    first.handedOff(stamp, threadId, task, kind);
    second.handedOff(stamp, threadId, task, kind);
  }

  @Override
  public void began(long stamp, long threadId, long task, long waitedNanos) {
    first.began(stamp, threadId, task, waitedNanos);
    second.began(stamp, threadId, task, waitedNanos);
  }

  @Override
  public void ended(long stamp, long threadId) {
    first.ended(stamp, threadId);
    second.ended(stamp, threadId);
  }

  @Override
  public void dropped(long stamp, long task) {
    first.dropped(stamp, task);
    second.dropped(stamp, task);
  }

  @Override
  public void forgotten(long stamp, long task) {
    first.forgotten(stamp, task);
    second.forgotten(stamp, task);
  }

  @Override
  public void described(long request, CallAttribute attribute) {
    first.described(request, attribute);
    second.described(request, attribute);
  }

  @Override
  public void answered(long stamp, long request) {
    first.answered(stamp, request);
    second.answered(stamp, request);
  }

  @Override
  public void partsMissing() {
    first.partsMissing();
    second.partsMissing();
  }
}
