package io.tracer.converter.behaviour;

import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.StartedCall;

/**
 * A point in time on one thread, with how long that thread has worked for the tracer until then.
 */
record Moment(long stamp, long threadId, long tracerNanos) {
  private static final long NO_THREAD = -1;

  /** For a moment whose thread does not matter, such as a hand-off. */
  static Moment at(long stamp) {
    return new Moment(stamp, NO_THREAD, 0);
  }

  static Moment startOf(StartedCall call) {
    return new Moment(call.stamp(), call.event().threadId(), call.event().tracerNanos());
  }

  static Moment endOf(CompletedCall call) {
    Moment start = startOf(call.start());
    return new Moment(call.endStamp(), start.threadId, start.tracerNanos + call.tracerNanos());
  }

  /**
   * Leaves the tracer's time out if both moments are on one thread. It is never negative, although
   * a case's outermost calls overlap if they are on several threads.
   */
  long nanosSince(Moment earlier) {
    long tracer = threadId == earlier.threadId ? Math.max(0, tracerNanos - earlier.tracerNanos) : 0;
    return Math.max(0, stamp - earlier.stamp - tracer);
  }
}
