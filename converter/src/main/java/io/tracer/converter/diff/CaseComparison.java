package io.tracer.converter.diff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the changes in a case that both sides have. */
final class CaseComparison {
  private static final double STEP_FACTOR = 2;

  /** The case on one side. */
  record Side(CaseCalls calls, BlindSpots blindSpots) {}

  final List<Change> changes = new ArrayList<>();

  /** The changes that only an {@link Excuse#ACCIDENT} could explain. */
  final List<Change> undecided = new ArrayList<>();

  /** How many pairs differ only in what a side may have left out. */
  long notCompared;

  /** How many pairs both sides have with a known outcome. */
  long compared;

  /** How many differ only because another case was the first to need them. */
  long moved;

  private final Side before;
  private final Side after;
  private final Predicate<CallPair> hasMoved;

  /** {@code factor} is infinite if counts are not compared. */
  CaseComparison(Side before, Side after, double factor, Predicate<CallPair> hasMoved) {
    this.before = before;
    this.after = after;
    this.hasMoved = hasMoved;
    SortedSet<CallPair> pairs = new TreeSet<>(before.calls.pairs.keySet());
    pairs.addAll(after.calls.pairs.keySet());
    pairs.forEach(pair -> compare(pair, factorFor(pair, factor)));
    dropConsequences(factor);
  }

  static Change change(
      Change.Kind kind, CallPair pair, @Nullable PairFigures earlier, @Nullable PairFigures later) {
    CallRoute route = later != null ? later.route : earlier != null ? earlier.route : null;
    if (route == null) {
      route = new CallRoute(new CallRoute(null, pair.caller()), pair.callee());
    }
    return new Change(kind, pair, route.withoutRecursion(), earlier, later);
  }

  /** A statement, request or message that multiplies is news even if the user has not asked. */
  private static double factorFor(CallPair pair, double factor) {
    boolean isAskedOfOthers =
        StableNames.isStep(pair.callee()) && !pair.callee().startsWith("process");
    return isAskedOfOthers && Double.isInfinite(factor) ? STEP_FACTOR : factor;
  }

  private void compare(CallPair pair, double factor) {
    PairFigures earlier = before.calls.pairs.get(pair);
    PairFigures later = after.calls.pairs.get(pair);
    if (earlier != null && later != null) {
      compared += earlier.ended == 0 || later.ended == 0 ? 0 : 1;
      compareOutcomes(pair, earlier, later);
      if (later.calls * (double) before.calls.runs >= factor * earlier.calls * after.calls.runs) {
        // Whatever either side lacks bends the ratio.
        report(
            Change.Kind.MULTIPLIED,
            pair,
            before.blindSpots.forCount(pair, later).or(after.blindSpots.forCount(pair, earlier)));
      }
    } else if (later != null) {
      report(Change.Kind.APPEARED, pair, before.blindSpots.forCall(pair, later));
    } else if (earlier != null) {
      report(Change.Kind.VANISHED, pair, after.blindSpots.forCall(pair, earlier));
    }
  }

  private void compareOutcomes(CallPair pair, PairFigures earlier, PairFigures later) {
    if (!earlier.outcomes().equals(later.outcomes())) {
      boolean misreported =
          before.blindSpots.mayMisreportOutcome(pair) || after.blindSpots.mayMisreportOutcome(pair);
      report(
          Change.Kind.OUTCOME,
          pair,
          before
              .blindSpots
              .forOutcomes(pair, earlier, later)
              .and(after.blindSpots.forOutcomes(pair, later, earlier))
              .or(Excuse.ACCIDENT.when(misreported)));
    }
  }

  private void report(Change.Kind kind, CallPair pair, Excuse excuse) {
    if (excuse != Excuse.EXPECTED && kind != Change.Kind.OUTCOME && hasMoved.test(pair)) {
      moved++;
      return;
    }
    notCompared += excuse == Excuse.NONE ? 0 : 1;
    if (excuse != Excuse.EXPECTED) {
      (excuse == Excuse.NONE ? changes : undecided)
          .add(change(kind, pair, before.calls.pairs.get(pair), after.calls.pairs.get(pair)));
    }
  }

  /** When one query becomes a hundred, so does all beneath it. Only the query is news. */
  private void dropConsequences(double factor) {
    Set<CallPair> causes = new HashSet<>();
    for (Change change : changes) {
      if (change.kind() == Change.Kind.MULTIPLIED || change.kind() == Change.Kind.APPEARED) {
        causes.add(change.pair());
      }
    }
    if (changes.stream().noneMatch(change -> change.kind() == Change.Kind.MULTIPLIED)) {
      return;
    }
    IdentityHashMap<CallRoute, Boolean> beneathCause = new IdentityHashMap<>();
    Map<String, Long> earlierCalls = callsByMethod(before.calls);
    Map<String, Long> laterCalls = callsByMethod(after.calls);
    changes.removeIf(
        change -> {
          if (change.kind() != Change.Kind.MULTIPLIED) {
            return false;
          }
          CallPair pair = change.pair();
          double growth = (double) after.calls.callsOf(pair) / before.calls.callsOf(pair);
          double callersGrowth =
              (double) laterCalls.getOrDefault(pair.caller(), 1L)
                  / earlierCalls.getOrDefault(pair.caller(), 1L);
          return growth < factorFor(pair, factor) * callersGrowth
              && liesBeneath(causes, change.route(), beneathCause);
        });
  }

  /** {@code known} remembers, for the callers seen so far, whether they are or lie beneath one. */
  private static boolean liesBeneath(
      Set<CallPair> pairs, CallRoute route, IdentityHashMap<CallRoute, Boolean> known) {
    List<CallRoute> passed = new ArrayList<>();
    CallRoute up = route.caller;
    for (; up != null && !known.containsKey(up) && !pairs.contains(up.pair()); up = up.caller) {
      passed.add(up);
    }
    boolean isBeneath = up != null && known.getOrDefault(up, true);
    passed.forEach(each -> known.put(each, isBeneath));
    return isBeneath;
  }

  private static Map<String, Long> callsByMethod(CaseCalls calls) {
    Map<String, Long> counts = new HashMap<>();
    calls.pairs.forEach((pair, figures) -> counts.merge(pair.callee(), figures.calls, Long::sum));
    return counts;
  }
}
