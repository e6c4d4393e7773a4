package io.tracer.converter.log;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The requests to one route. */
public final class RouteFigures {
  /** Beyond this many, the median is that of evenly spaced requests. */
  private static final int MAX_TIMES = 4096;

  private static final int MAX_KINDS = 100;

  public final String route;
  private final Set<String> handlers = new HashSet<>(2);
  private final Map<String, Long> statuses = new TreeMap<>();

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

  /** Takes an empty status for a request that has none. */
  void addAnswer(String handler, String status) {
    if (handlers.size() < MAX_KINDS) {
      handlers.add(handler);
    }
    if (statuses.size() < MAX_KINDS || statuses.containsKey(status)) {
      statuses.merge(status, 1L, Long::sum);
    }
  }

  /** Returns the methods after which its requests are named. */
  public Set<String> handlers() {
    return handlers;
  }

  /** Returns how many requests had each status, which is empty if they had none. */
  public Map<String, Long> statuses() {
    return statuses;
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
