package io.tracer.model.internal.write;

/**
 * Keeps stamps from decreasing, and gives every line that details can refer to a stamp of its own.
 * A tie moves the later line on by a nanosecond, which is below any clock's resolution.
 */
final class Stamps {
  private long last;

  Stamps(long start) {
    last = start;
  }

  long shared(long stamp) {
    last = Math.max(last, stamp);
    return last;
  }

  long unique(long stamp) {
    last = Math.max(last + 1, stamp);
    return last;
  }

  long earliestUnique() {
    return shared(last + 1);
  }

  long last() {
    return last;
  }
}
