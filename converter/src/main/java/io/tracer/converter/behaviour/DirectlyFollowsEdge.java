package io.tracer.converter.behaviour;

/**
 * Inside one method, a call directly followed another. Methods are given by their numbers. An edge
 * also counts for its target, so the edges into a method sum up how the scope calls it.
 */
public final class DirectlyFollowsEdge {
  /** As a source the start of the scope's call, and as a target its end. */
  public static final int BOUNDARY = 0;

  private final int scope;
  private final int from;
  private final int to;
  private final boolean handOff;

  long count;
  long waitNanos;
  long afterThrow;
  long targetNanos;
  long targetThrown;

  DirectlyFollowsEdge(int scope, int from, int to, boolean handOff) {
    this.scope = scope;
    this.from = from;
    this.to = to;
    this.handOff = handOff;
  }

  /** Returns the method that made both calls, or {@link MethodNumbers#CASES}. */
  public int scope() {
    return scope;
  }

  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  /**
   * Tells whether the target is the first call of a task that was handed off after the source. Such
   * an edge opens a branch, and nothing leads from the branch's last call back.
   */
  public boolean isHandOff() {
    return handOff;
  }

  public long count() {
    return count;
  }

  /** Returns the sum of the times from the source's end, or the hand-off, to the target's start. */
  public long waitNanos() {
    return waitNanos;
  }

  /** Returns how often the source had ended with an exception. */
  public long afterThrow() {
    return afterThrow;
  }

  public long targetNanos() {
    return targetNanos;
  }

  public long targetThrown() {
    return targetThrown;
  }
}
