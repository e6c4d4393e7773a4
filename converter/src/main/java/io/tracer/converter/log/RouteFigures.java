package io.tracer.converter.log;

import java.util.Arrays;

/** The requests to one route. */
public final class RouteFigures {
  /** Beyond this many, the median is that of evenly spaced requests. */
  private static final int MAX_TIMES = 4096;

  public final String route;

  private long requests;
  private long failures;
  private long slowestNanos = -1;
  private String example = "";

  private long[] times = new long[8];
  private int size;
  private long timed;
  private long spacing = 1;

  RouteFigures(String route) {
    this.route = route;
  }

  /** Takes a negative time for a request that was not answered. */
  void add(String caseName, boolean failed, long nanos) {
    requests++;
    failures += failed ? 1 : 0;
    if (nanos >= 0 && timed++ % spacing == 0) {
      keep(nanos);
    }
    if (nanos > slowestNanos || requests == 1) {
      slowestNanos = nanos;
      example = caseName;
    }
  }

  public long requests() {
    return requests;
  }

  public long failures() {
    return failures;
  }

  /** Is negative if none was answered, as is {@link #slowestNanos}. */
  public long medianNanos() {
    long[] sorted = Arrays.copyOf(times, size);
    Arrays.sort(sorted);
    return size == 0 ? -1 : (sorted[(size - 1) / 2] + sorted[size / 2]) / 2;
  }

  public long slowestNanos() {
    return slowestNanos;
  }

  /** Returns the name of the slowest request's case. */
  public String example() {
    return example;
  }

  private void keep(long nanos) {
    if (size == MAX_TIMES) {
      size /= 2;
      spacing *= 2;
      for (int i = 0; i < size; i++) {
        times[i] = times[2 * i];
      }
    } else if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
    }
    times[size++] = nanos;
  }
}
