package io.tracer.converter.behaviour;

/**
 * Calls that come one after another: those that a call makes directly, or the outermost calls of a
 * task that it handed off. It remembers only the latest.
 */
final class Strand {
  /** The method of the latest call, or {@link DirectlyFollowsEdge#BOUNDARY} before the first. */
  int previous;

  boolean previousThrew;
  Moment previousEnd;

  /** Whether this is a task that has made no call yet. {@link #previous} is then its origin's. */
  boolean justHandedOff;

  Strand(int previous, Moment start, boolean handedOff) {
    this.previous = previous;
    this.previousEnd = start;
    this.justHandedOff = handedOff;
  }

  void advance(int method, boolean threw, Moment end) {
    previous = method;
    previousThrew = threw;
    previousEnd = end;
    justHandedOff = false;
  }
}
