package io.tracer.converter.diff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Who called whom in all runs of one test, of one kind of request, or in a whole run. */
public final class CaseCalls {
  static final long UNKNOWN = -1;

  final Map<CallPair, PairFigures> pairs = new HashMap<>();

  /** The methods that were running in the background when the trace ended. */
  final Set<String> unfinished = new HashSet<>();

  /** The methods that had handed off a task which was not over when the trace ended. */
  final Set<String> withPendingTask = new HashSet<>();

  /** The methods in whose calls the agent lost events, or forgot a task. */
  final Set<String> withLoss = new HashSet<>();

  /** A baseline does not say. */
  @Nullable FirstRun firstRun;

  long runs;
  long nanos;

  /** A baseline has no times. */
  CaseCalls(boolean isTimed) {
    nanos = isTimed ? 0 : UNKNOWN;
  }

  public long runs() {
    return runs;
  }

  /** Returns the time of one run, or -1 if it is not known. */
  public long meanNanos() {
    return nanos < 0 ? UNKNOWN : nanos / runs;
  }

  long callsOf(CallPair pair) {
    PairFigures figures = pairs.get(pair);
    return figures == null ? 0 : figures.calls;
  }

  /** Returns the methods that each method calls, sorted. */
  Map<String, List<String>> callees() {
    Map<String, List<String>> callees = new HashMap<>();
    pairs.keySet().stream()
        .sorted()
        .forEach(
            pair ->
                callees
                    .computeIfAbsent(pair.caller(), unused -> new ArrayList<>())
                    .add(pair.callee()));
    return callees;
  }

  /** Returns the given methods and all that they lead to by way of methods that are passable. */
  static Set<String> reach(
      Map<String, List<String>> callees, Collection<String> starts, Predicate<String> passable) {
    Set<String> reached = new HashSet<>(starts);
    Deque<String> waiting = new ArrayDeque<>(starts);
    while (!waiting.isEmpty()) {
      for (String callee : callees.getOrDefault(waiting.remove(), List.of())) {
        if (reached.add(callee) && passable.test(callee)) {
          waiting.add(callee);
        }
      }
    }
    return reached;
  }
}
