package io.tracer.converter.log;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Sums up the findings of all cases. */
public final class Findings {
  /** The agent bounds the statements, but not their callers. */
  private static final int MAX_KEPT = 20_000;

  /** What a person would notice in one request. */
  private static final long SLOW_NANOS = 100_000_000;

  private final Map<Finding.Subject, Finding> bySubject = new HashMap<>();

  /** Counts one case's share; see {@link Finding#nanos}. */
  public void add(Finding.Subject subject, String caseName, long steps, long nanos) {
    boolean isWanted = subject.kind() != Finding.Kind.SLOW_QUERY || nanos >= SLOW_NANOS;
    if (isWanted && bySubject.size() >= MAX_KEPT && !bySubject.containsKey(subject)) {
      List<Finding> worst = all();
      bySubject.clear();
      worst.stream().limit(MAX_KEPT / 2).forEach(each -> bySubject.put(each.subject, each));
    }
    if (isWanted) {
      bySubject.computeIfAbsent(subject, Finding::new).add(caseName, steps, nanos);
    }
  }

  /** Returns them by kind and the worst of each first. */
  public List<Finding> all() {
    return Stream.of(Finding.Kind.values()).flatMap(this::ofKind).toList();
  }

  private Stream<Finding> ofKind(Finding.Kind kind) {
    boolean isSlow = kind == Finding.Kind.SLOW_QUERY;
    return bySubject.values().stream()
        .filter(each -> each.subject.kind() == kind)
        .sorted(
            Comparator.<Finding>comparingLong(each -> isSlow ? -each.nanos() : -each.count())
                .thenComparing(each -> each.subject.toString()));
  }
}
