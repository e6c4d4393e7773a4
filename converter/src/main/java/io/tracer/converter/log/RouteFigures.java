package io.tracer.converter.log;

/** The requests to one route. */
public final class RouteFigures {
  /** Beyond this many, the median is that of evenly spaced requests. */
  private static final int MAX_TIMES = 4096;

  public final String route;

  private long requests;
  private long failures;
  private long slowestNanos = -1;
  private String example = "";

  private final MedianSample times = new MedianSample(MAX_TIMES);

  RouteFigures(String route) {
    this.route = route;
  }

  /** Takes a negative time for a request that was not answered. */
  void add(String caseName, boolean failed, long nanos) {
    requests++;
    failures += failed ? 1 : 0;
    if (nanos >= 0) {
      times.add(nanos);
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
    return times.median();
  }

  public long slowestNanos() {
    return slowestNanos;
  }

  /** Returns the name of the slowest request's case. */
  public String example() {
    return example;
  }
}
