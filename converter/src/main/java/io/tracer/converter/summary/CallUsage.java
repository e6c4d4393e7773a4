package io.tracer.converter.summary;

import java.util.Comparator;

/** The calls of a method, package or thread. */
final class CallUsage {
  static final Comparator<CallUsage> BY_CALLS =
      Comparator.<CallUsage>comparingLong(usage -> -usage.calls).thenComparing(usage -> usage.name);
  static final Comparator<CallUsage> BY_SELF_TIME =
      Comparator.<CallUsage>comparingLong(usage -> -usage.selfNanos).thenComparing(BY_CALLS);

  final String name;

  /** Selects it in {@code --exclude}, or in {@code --thread}. */
  final String pattern;

  long calls;
  long selfNanos;

  CallUsage(String name, String pattern) {
    this.name = name;
    this.pattern = pattern;
  }

  void add(long moreCalls, long moreSelfNanos) {
    calls += moreCalls;
    selfNanos += moreSelfNanos;
  }
}
