package io.tracer.converter.diff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What one side may have done in a case although its trace does not show it. Its absence is then no
 * difference.
 */
final class BlindSpots {
  private final boolean everywhere;
  private final Predicate<String> untraced;
  private final CaseCalls own;
  private final Map<String, List<String>> ownCallees;
  private final Map<String, Set<String>> pastUntraced = new HashMap<>();

  /** The methods of which whole calls may be missing, and so any of the calls that they make. */
  private final Set<String> cutOff;

  /** The methods in which events were lost, and those whose calls may have gone with these. */
  private final Set<String> behindLoss;

  /**
   * Takes the case as this side and as the other side has it.
   *
   * @param everywhere whether any call may be missing
   * @param untraced tells which methods either side has muted or not traced
   * @param depthIsLimited by {@code --max-depth}, which reaches further where a level is muted
   */
  BlindSpots(
      CaseCalls own,
      CaseCalls other,
      boolean everywhere,
      Predicate<String> untraced,
      boolean depthIsLimited) {
    this.everywhere = everywhere;
    this.untraced = untraced;
    this.own = own;
    ownCallees = own.callees();
    List<String> starts = new ArrayList<>(own.unfinished);
    other.pairs.forEach(
        (pair, figures) -> {
          if (mayBePending(pair, figures)) {
            starts.add(pair.callee());
          }
        });
    if (depthIsLimited) {
      starts.addAll(
          CaseCalls.reach(
              ownCallees, ownCallees.keySet().stream().filter(untraced).toList(), any -> true));
    }
    cutOff = starts.isEmpty() ? Set.of() : CaseCalls.reach(other.callees(), starts, any -> true);
    behindLoss = behindLoss(own, other);
  }

  /** Tells whether this side may have made calls of the pair that it does not show. */
  boolean mayHide(CallPair pair, PairFigures onOtherSide) {
    return everywhere
        || untraced.test(pair.caller())
        || untraced.test(pair.callee())
        || cutOff.contains(pair.caller())
        || behindLoss.contains(pair.caller())
        || own.unfinished.contains(pair.callee())
        || mayBePending(pair, onOtherSide)
        || goesThroughUntraced(pair);
  }

  /** A method that was called as often as on the other side has not lost a whole call. */
  private static Set<String> behindLoss(CaseCalls own, CaseCalls other) {
    if (own.withLoss.isEmpty()) {
      return Set.of();
    }
    Map<String, List<String>> calledLess = other.callees();
    calledLess.forEach(
        (caller, callees) ->
            callees.removeIf(
                callee -> {
                  CallPair pair = new CallPair(caller, callee);
                  return own.callsOf(pair) >= other.callsOf(pair);
                }));
    return CaseCalls.reach(calledLess, own.withLoss, any -> true);
  }

  /** A return that could not be recorded shows as a throw. */
  boolean mayMisreportOutcome(CallPair pair) {
    return own.withLoss.contains(pair.callee());
  }

  private boolean mayBePending(CallPair pair, PairFigures onOtherSide) {
    return onOtherSide.handedOff && own.withPendingTask.contains(pair.caller());
  }

  /** Once a method is muted, its callers seem to make its calls. */
  private boolean goesThroughUntraced(CallPair pair) {
    return pastUntraced
        .computeIfAbsent(pair.caller(), this::calledThroughUntraced)
        .contains(pair.callee());
  }

  private Set<String> calledThroughUntraced(String caller) {
    List<String> between =
        ownCallees.getOrDefault(caller, List.of()).stream().filter(untraced).toList();
    return CaseCalls.reach(ownCallees, between, untraced);
  }
}
