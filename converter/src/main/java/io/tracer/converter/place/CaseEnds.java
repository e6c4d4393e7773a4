package io.tracer.converter.place;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Knows the cases that are over, whose tasks may go on, and says when {@code --follow-for} cuts
 * each.
 */
final class CaseEnds {
  final CaseOverruns overruns = new CaseOverruns();

  private final long followForNanos;
  private final ArrayDeque<OpenCase> toCut = new ArrayDeque<>();

  /** Takes {@code Long.MAX_VALUE} for no cut. */
  CaseEnds(long followForNanos) {
    this.followForNanos = followForNanos;
  }

  void add(OpenCase ended, long stamp) {
    ended.overAt = stamp;
    overruns.caseIsOver();
    if (followForNanos != Long.MAX_VALUE) {
      toCut.add(ended);
    }
  }

  /** Returns a case whose time is up by this stamp, or null. */
  @Nullable OpenCase takeDue(long stamp) {
    OpenCase first = toCut.peek();
    return first != null && stamp - first.overAt > followForNanos ? toCut.poll() : null;
  }

  long cutStamp(OpenCase due) {
    return due.overAt + followForNanos;
  }
}
