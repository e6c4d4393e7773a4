package io.tracer.converter.calls;

import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import org.jspecify.annotations.Nullable;

/**
 * A call that has ended, or that the end of the trace cut off.
 *
 * @param end null if the trace ended first
 * @param endStamp that of {@code end}, or else the end of the trace
 * @param totalNanos the time to report for it, which is without the tracer's own. Place a call in
 *     time by its stamps, not by this.
 * @param selfNanos the total less the totals of the calls that ran inside it on its thread
 * @param selfTracerNanos what the tracer took in this call itself, and not in the calls inside it
 */
public record CompletedCall(
    StartedCall start,
    @Nullable LogEvent end,
    long endStamp,
    long totalNanos,
    long selfNanos,
    long selfTracerNanos) {

  public Method method() {
    return start.method();
  }

  /** Returns what the tracer took of its thread during the call, and so is not in its total. */
  public long tracerNanos() {
    return endStamp - start.stamp() - totalNanos;
  }

  /** Tells whether some of the call lies in a part of the run that is missing. */
  public boolean isIncomplete() {
    return end != null && end.incomplete();
  }

  public Outcome outcome() {
    if (end == null || (end.incomplete() && end.inferred())) {
      return Outcome.OPEN;
    }
    return end.kind() == EventKind.THROWS ? Outcome.THREW : Outcome.RETURNED;
  }
}
