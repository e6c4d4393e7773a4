package io.tracer.converter.behaviour;

import io.tracer.converter.calls.CompletedCall;
import org.jspecify.annotations.Nullable;

/** A node of the {@link CallTree}: the calls of one method that have the same callers. */
public final class CallPath {
  final int depth;
  int number;

  /** How many of its calls have not settled. */
  int unsettled;

  private final @Nullable CallPath parent;
  private final int method;
  private final boolean handedOff;
  private long calls;
  private long totalNanos;
  private long selfNanos;
  private long handedOffNanos;

  CallPath(@Nullable CallPath parent, int method, boolean handedOff) {
    this.parent = parent;
    this.method = method;
    this.handedOff = handedOff;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  /** Returns the parent's place in {@link CallTree#heaviestFirst}, from 1; or 0 for the root. */
  public int parentNumber() {
    return parent == null ? 0 : parent.number;
  }

  /** Returns its number in {@link MethodNumbers}. */
  public int method() {
    return method;
  }

  /** Tells whether the parent handed these calls off. Its direct calls are another path. */
  public boolean isHandedOff() {
    return handedOff;
  }

  public long calls() {
    return calls;
  }

  public long totalNanos() {
    return totalNanos;
  }

  public long selfNanos() {
    return selfNanos;
  }

  /** Returns the time of the work handed off by it or beneath it, which its total leaves out. */
  public long handedOffNanos() {
    return handedOffNanos;
  }

  void settle(CompletedCall call, long handedOffBeneath) {
    unsettled--;
    calls++;
    totalNanos += call.totalNanos();
    selfNanos += call.selfNanos();
    handedOffNanos += handedOffBeneath;
  }

  /** Is never more than the parent's. */
  long weight() {
    return unsettled > 0 ? Long.MAX_VALUE : totalNanos + handedOffNanos;
  }
}
