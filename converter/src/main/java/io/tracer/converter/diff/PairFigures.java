package io.tracer.converter.diff;

import java.util.Collections;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The calls of one {@link CallPair} in all runs of one case. */
public final class PairFigures {
  static final String RETURNED = "returned";
  static final String DID_NOT_END = "did not end";

  /** Is followed by a space and the exception's class, if that was recorded. */
  static final String THREW = "threw";

  /** Is followed by a status, and stands for {@link #RETURNED} where an answer has one. */
  static final String STATUS = "status ";

  /** For each outcome, how many calls had ended before its first, or -1 in a baseline. */
  private final NavigableMap<String, Long> outcomes = new TreeMap<>();

  /** How many of the calls have an outcome. */
  long ended;

  /** How many calls its caller had made before the first of these, or -1 in a baseline. */
  long stepsBefore = -1;

  /** How many other runs of its caller had begun by then. */
  long runsBefore;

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
    return Collections.unmodifiableSortedSet(outcomes.navigableKeySet());
  }

  /** Counts the end of one call. */
  void addEnd(String outcome) {
    outcomes.putIfAbsent(outcome, ended++);
  }

  /** For an outcome of which it is not known when it first came. */
  void addOutcome(String outcome) {
    outcomes.put(outcome, -1L);
  }

  /** Without an order, the only outcome was the first, and any other may have been the last. */
  long endedBefore(String outcome) {
    long known = outcomes.getOrDefault(outcome, -1L);
    return known >= 0 ? known : outcomes.size() == 1 ? 0 : ended;
  }

  /** Returns whether it had any. */
  boolean forgetStatuses() {
    boolean hadAny = outcomes.keySet().removeIf(outcome -> outcome.startsWith(STATUS));
    if (hadAny) {
      addOutcome(RETURNED);
    }
    return hadAny;
  }
}
