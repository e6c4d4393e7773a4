package io.tracer.agent.record;

import io.tracer.agent.record.buffer.Records;
import org.jspecify.annotations.Nullable;

/**
 * A task that runs any number of times: a request, or the callbacks that one call has registered.
 * It is over once nothing holds it.
 */
public class SharedTask {
  public final long number;

  /** The stamp of its hand-off. */
  public final long since;

  private final @Nullable SharedTask request;
  private int holds = 1;

  /** Starts with one hold. */
  protected SharedTask(long number, long since, @Nullable SharedTask request) {
    this.number = number;
    this.since = since;
    this.request = request;
  }

  /** Returns the request that it is or works for, if any. */
  public @Nullable SharedTask request() {
    return request;
  }

  /** Tells whether that request still waits for its answer. */
  public boolean isAwaited() {
    return request != null && request.isAwaited();
  }

  /** Returns false if it is over already. */
  public final synchronized boolean hold() {
    if (holds > 0) {
      holds++;
    }
    return holds > 0;
  }

  /** Returns its number if this was the last hold, and else that of nobody's task. */
  public final synchronized long release() {
    return --holds == 0 ? number : Records.NOBODYS_TASK;
  }
}
