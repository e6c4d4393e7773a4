package io.tracer.converter.diff;

import java.util.Comparator;

/** One method calls another, or hands it off. Both have their {@link StableNames}. */
public record CallPair(String caller, String callee) implements Comparable<CallPair> {
  /** The caller of a case's outermost calls. */
  public static final String CASE = "";

  private static final Comparator<CallPair> ORDER =
      Comparator.comparing(CallPair::caller).thenComparing(CallPair::callee);

  @Override
  public int compareTo(CallPair other) {
    return ORDER.compare(this, other);
  }
}
