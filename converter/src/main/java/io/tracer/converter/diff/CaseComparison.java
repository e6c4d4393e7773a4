package io.tracer.converter.diff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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
    List<String> path = route != null ? route.methods() : List.of(pair.caller(), pair.callee());
    return new Change(kind, pair, path, earlier, later);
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
      compared += earlier.outcomes.isEmpty() || later.outcomes.isEmpty() ? 0 : 1;
      compareOutcomes(pair, earlier, later);
      if (later.calls * (double) before.calls.runs >= factor * earlier.calls * after.calls.runs) {
        // Whatever either side lacks bends the ratio.
        boolean hidden =
            before.blindSpots.mayHide(pair, later) || after.blindSpots.mayHide(pair, earlier);
        report(Change.Kind.MULTIPLIED, pair, hidden);
      }
    } else if (later != null) {
      report(Change.Kind.APPEARED, pair, before.blindSpots.mayHide(pair, later));
    } else if (earlier != null) {
      report(Change.Kind.VANISHED, pair, after.blindSpots.mayHide(pair, earlier));
    }
  }

  private void compareOutcomes(CallPair pair, PairFigures earlier, PairFigures later) {
    boolean gained = !earlier.outcomes.containsAll(later.outcomes);
    boolean lost = !later.outcomes.containsAll(earlier.outcomes);
    if (gained || lost) {
      boolean certain =
          (gained && !before.blindSpots.mayHide(pair, later))
              || (lost && !after.blindSpots.mayHide(pair, earlier));
      boolean misreported =
          before.blindSpots.mayMisreportOutcome(pair) || after.blindSpots.mayMisreportOutcome(pair);
      report(Change.Kind.OUTCOME, pair, misreported || !certain);
    }
  }

  private void report(Change.Kind kind, CallPair pair, boolean mayBeHidden) {
    if (mayBeHidden) {
      notCompared++;
    } else if (kind != Change.Kind.OUTCOME && hasMoved.test(pair)) {
      moved++;
    } else {
      changes.add(change(kind, pair, before.calls.pairs.get(pair), after.calls.pairs.get(pair)));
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
              && liesBeneath(causes, change.path());
        });
  }

  private static boolean liesBeneath(Set<CallPair> pairs, List<String> path) {
    for (int i = 0; i < path.size() - 1; i++) {
      if (pairs.contains(new CallPair(i == 0 ? CallPair.CASE : path.get(i - 1), path.get(i)))) {
        return true;
      }
    }
    return false;
  }

  private static Map<String, Long> callsByMethod(CaseCalls calls) {
    Map<String, Long> counts = new HashMap<>();
    calls.pairs.forEach((pair, figures) -> counts.merge(pair.callee(), figures.calls, Long::sum));
    return counts;
  }
}
