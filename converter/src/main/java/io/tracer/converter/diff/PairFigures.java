package io.tracer.converter.diff;

import java.util.Collections;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The calls of one {@link CallPair} in all runs of one case. */
public final class PairFigures {
  static final String RETURNED = "returned";
  static final String DID_NOT_END = "did not end";

  /** Is followed by a space and the exception's class, if that was recorded. */
  static final String THREW = "threw";

  final SortedSet<String> outcomes = new TreeSet<>();
  long calls;

  /** Is -1 in a baseline. */
  long nanos;

  /** Whether any of the calls ran in a task that the caller handed off. */
  boolean handedOff;

  /** One of the shortest ways to such a call. Null if a baseline that was edited has none. */
  @Nullable CallRoute route;

  PairFigures() {}

  public boolean isHandedOff() {
    return handedOff;
  }

  public long calls() {
    return calls;
  }

  /** Returns the time of all the calls, or -1 if it is not known. */
  public long nanos() {
    return nanos;
  }

  /** Returns the ways in which the calls ended, such as {@code returned} or {@code threw a.B}. */
  public SortedSet<String> outcomes() {
    return Collections.unmodifiableSortedSet(outcomes);
  }
}
