package io.tracer.converter.diff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Tells what a side may only not have got to, since it ended while threads or tasks were at work.
 *
 * <p>Take a thread that loops until the exit. It may lack what the other side did late, such as
 * cleaning up, but its finished rounds are as good as any. So a call is excused only if the other
 * side first made it late: after half the calls that its caller made on both sides, and after half
 * the runs of that caller that both finished.
 */
final class BackgroundWork {
  /** Threads that run the same method take turns by chance, so "early" has this margin. */
  private static final int MARGIN = 2;

  private final CaseCalls own;

  /** The methods of which whole calls may be missing, and so any of the calls that they make. */
  private final Set<String> unreached;

  /** Those that were still going round. */
  private final Set<String> interrupted;

  private final Map<String, Progress> ownProgress;
  private final Map<String, Progress> otherProgress;

  /**
   * How far a method got.
   *
   * @param steps how many calls it made
   * @param rounds how often it was called, or made its most frequent call
   * @param ended how many of its own calls ended
   */
  private record Progress(long steps, long rounds, long ended) {
    Progress plus(Progress more) {
      return new Progress(steps + more.steps, Math.max(rounds, more.rounds), ended + more.ended);
    }
  }

  BackgroundWork(CaseCalls own, CaseCalls other) {
    this.own = own;

    boolean isOver = own.unfinished.isEmpty() && own.withPendingTask.isEmpty();
    Map<String, List<String>> callees = isOver ? Map.of() : other.callees();
    ownProgress = isOver ? Map.of() : progressIn(own);
    otherProgress = isOver ? Map.of() : progressIn(other);
    List<String> starts = new ArrayList<>(own.unfinished);
    other.pairs.forEach(
        (pair, figures) -> {
          if (mayBePending(pair, figures)) {
            starts.add(pair.callee());
          }
        });
    interrupted = CaseCalls.reach(callees, starts, any -> true);
    List<String> missed = new ArrayList<>();
    other.pairs.forEach(
        (pair, figures) -> {
          if (!isOver && !own.pairs.containsKey(pair) && mayComeLater(pair, figures)) {
            missed.add(pair.callee());
          }
        });
    unreached = CaseCalls.reach(callees, missed, any -> true);
  }

  /** Takes a pair that only the other side has. */
  boolean mayLackCall(CallPair pair, PairFigures onOtherSide) {
    return unreached.contains(pair.caller()) || mayComeLater(pair, onOtherSide);
  }

  /** Tells whether this side may have made more calls of a pair, or ended more. */
  boolean mayLackSome(CallPair pair, PairFigures onOtherSide) {
    return interrupted.contains(pair.caller())
        || own.unfinished.contains(pair.callee())
        || mayBePending(pair, onOtherSide);
  }

  /** Takes an outcome of a common pair that only the other side has. */
  boolean mayLackOutcome(CallPair pair, PairFigures here, PairFigures there, String outcome) {
    return unreached.contains(pair.caller())
        || (mayLackSome(pair, there)
            && !isEarly(there.endedBefore(outcome), here.ended, there.ended));
  }

  private boolean mayComeLater(CallPair pair, PairFigures there) {
    if (mayBePending(pair, there)) {
      return true;
    } else if (!interrupted.contains(pair.caller())) {
      return false;
    }
    Progress here = ownProgress.get(pair.caller());
    Progress all = otherProgress.get(pair.caller());
    if (here == null || all == null) {
      return true;
    }
    // A baseline has no order. At one call in each round, the rounds without it may have come
    // first.
    long roundsBefore = all.rounds - there.calls;
    boolean hasOrder = there.stepsBefore >= 0;
    long stepsBefore =
        hasOrder
            ? there.stepsBefore
            : (long) ((double) all.steps * (roundsBefore + 1) / all.rounds) - 1;
    return !isEarly(stepsBefore, here.steps, all.steps)
        && !isEarly(hasOrder ? there.runsBefore : roundsBefore, here.ended, all.ended);
  }

  private static boolean isEarly(long firstAt, long ownProgress, long otherProgress) {
    return MARGIN * firstAt < Math.min(ownProgress, otherProgress);
  }

  private boolean mayBePending(CallPair pair, PairFigures onOtherSide) {
    return onOtherSide.handedOff && own.withPendingTask.contains(pair.caller());
  }

  private static Map<String, Progress> progressIn(CaseCalls calls) {
    Map<String, Progress> progress = new HashMap<>();
    calls.pairs.forEach(
        (pair, figures) -> {
          progress.merge(
              pair.caller(), new Progress(figures.calls, figures.calls, 0), Progress::plus);
          progress.merge(
              pair.callee(), new Progress(0, figures.calls, figures.ended), Progress::plus);
        });
    return progress;
  }
}
