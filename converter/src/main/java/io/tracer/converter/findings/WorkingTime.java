package io.tracer.converter.findings;

/**
 * The time from a run's first request, message or test to its last. Around it, it starts and stops.
 */
final class WorkingTime {
  private long first = Long.MAX_VALUE;
  private long last = Long.MIN_VALUE;

  void include(long stamp) {
    first = Math.min(first, stamp);
    last = Math.max(last, stamp);
  }

  /** A program that has none of these works all the time. */
  boolean overlaps(long from, long to) {
    return first > last || (to >= first && from <= last);
  }
}
