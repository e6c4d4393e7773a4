package io.tracer.converter.diff;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** What one side may have done in a case although its trace does not show it, and why. */
final class BlindSpots {
  private final Excuse everywhere;
  private final Function<String, Excuse> untraced;
  private final CaseCalls own;
  private final BackgroundWork background;

  /** What a killed JVM left unfinished was not left by chance. */
  private final Excuse ofBackground;

  private final Map<String, List<String>> ownCallees;
  private final Map<String, Set<String>> pastUntraced = new HashMap<>();

  /** The methods whose calls {@code --max-depth} may have let through on one side only. */
  private final Set<String> atOtherDepth;

  /** The methods in which events were lost, and those whose calls may have gone with these. */
  private final Set<String> behindLoss;

  /**
   * Takes the case as this side and as the other side has it.
   *
   * @param everywhere holds for any call
   * @param untraced tells which methods either side has muted or not traced
   */
  BlindSpots(
      CallCensus census,
      CaseCalls own,
      CaseCalls other,
      Excuse everywhere,
      Function<String, Excuse> untraced) {
    this.everywhere = everywhere;
    this.untraced = untraced;
    this.own = own;
    background = new BackgroundWork(own, other);
    ofBackground = census.gaps.hasDamage() ? Excuse.ACCIDENT : Excuse.EXPECTED;
    ownCallees = own.callees();
    List<String> muted = ownCallees.keySet().stream().filter(this::isUntraced).toList();
    atOtherDepth =
        muted.isEmpty() || !census.hasOption("--max-depth=")
            ? Set.of()
            : CaseCalls.reach(
                other.callees(), CaseCalls.reach(ownCallees, muted, any -> true), any -> true);
    behindLoss = behindLoss(own, other);
  }

  /** Takes a pair that only the other side has. */
  Excuse forCall(CallPair pair, PairFigures there) {
    return forAny(pair).or(ofBackground.when(background.mayLackCall(pair, there)));
  }

  Excuse forCount(CallPair pair, PairFigures there) {
    return forAny(pair).or(ofBackground.when(background.mayLackSome(pair, there)));
  }

  /** Takes a common pair, and excuses all the outcomes that only the other side has. */
  Excuse forOutcomes(CallPair pair, PairFigures here, PairFigures there) {
    Excuse excuse = Excuse.EXPECTED;
    for (String outcome : there.outcomes()) {
      if (!here.outcomes().contains(outcome)) {
        boolean mayComeLater = background.mayLackOutcome(pair, here, there, outcome);
        // The call is on both sides. That a killed JVM did not finish it is no news.
        Excuse unfinished = here.ended == 0 ? Excuse.EXPECTED : ofBackground;
        excuse = excuse.and(forAny(pair).or(unfinished.when(mayComeLater)));
      }
    }
    return excuse;
  }

  /** A return that could not be recorded shows as a throw. */
  boolean mayMisreportOutcome(CallPair pair) {
    return own.withLoss.contains(pair.callee());
  }

  private Excuse forAny(CallPair pair) {
    return everywhere
        .or(untraced.apply(pair.caller()))
        .or(untraced.apply(pair.callee()))
        .or(Excuse.EXPECTED.when(atOtherDepth.contains(pair.caller()) || goesThroughUntraced(pair)))
        .or(Excuse.ACCIDENT.when(behindLoss.contains(pair.caller())));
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

  /** Once a method is muted, its callers seem to make its calls. */
  private boolean goesThroughUntraced(CallPair pair) {
    return pastUntraced
        .computeIfAbsent(pair.caller(), this::calledThroughUntraced)
        .contains(pair.callee());
  }

  private Set<String> calledThroughUntraced(String caller) {
    List<String> between =
        ownCallees.getOrDefault(caller, List.of()).stream().filter(this::isUntraced).toList();
    return between.isEmpty() ? Set.of() : CaseCalls.reach(ownCallees, between, this::isUntraced);
  }

  private boolean isUntraced(String method) {
    return untraced.apply(method) != Excuse.NONE;
  }
}
