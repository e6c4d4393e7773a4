package io.tracer.converter.calls;

import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import org.jspecify.annotations.Nullable;

/**
 * A call that has ended, or that the end of the trace cut off.
 *
 * @param end null if the outcome is {@link Outcome#OPEN}
 * @param endStamp that of {@code end}, or else the end of the trace
 * @param totalNanos the time to report for it. Place a call in time by its stamps, not by this.
 * @param selfNanos the total less the totals of the calls that ran inside it on its thread
 */
public record CompletedCall(
    StartedCall start, @Nullable LogEvent end, long endStamp, long totalNanos, long selfNanos) {

  public Method method() {
    return start.method();
  }

  public Outcome outcome() {
    if (end == null) {
      return Outcome.OPEN;
    }
    return end.kind() == EventKind.THROWS ? Outcome.THREW : Outcome.RETURNED;
  }
}
