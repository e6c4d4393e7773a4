package io.tracer.agent.follow.callback;

import io.tracer.agent.record.Requester;
import io.tracer.model.internal.format.TaskFact;

/**
 * Judges the firings of a callback that one giver has left. It may be that giver's continuation,
 * which runs for the giver whoever completes the future. Or it is a listener, converter or the like
 * that the first request happened to set up for all, which shows once two have fired it.
 */
final class SoleGiver {
  /** What is fired this often, and is no request's, test's or job's, is a listener or a helper. */
  static final int MAX_FIRINGS = 256;

  private SoleGiver() {}

  static Verdict judge(Giving giving, Firing firing) {
    Requester giver = giving.task.requester;
    boolean isAgain = (giving.firedMethods & firing.method) != 0;
    giving.hasRun = true;
    giving.firedMethods |= firing.method;

    if (giving.isShared || giving.firings > MAX_FIRINGS || giving.yieldsTo(firing)) {
      return Verdict.ALWAYS_STAYS;
    }
    if (firing.isOnLibraryThread && giving.hasRequester(firing.requester)) {
      // The giver has started this thread too. If it keeps firing, it has set up a service.
      return isAgain ? share(giving) : Verdict.runAs(giving);
    }
    if (giving.isFiredByGiver(firing)) {
      // After another has fired it, this may be the callback's own retry.
      giving.methodsFiredByGiver |= giving.otherFirer == null ? firing.method : 0;
      return isAgain ? Verdict.ALWAYS_STAYS : Verdict.STAYS;
    }
    if (hasSecondFirer(giving, firing)) {
      return share(giving);
    }
    giving.firings += giver == null || (giver.isOver && firing.requester == null) ? 1 : 0;
    if (isAgain && !giving.isRepeated) {
      giving.isRepeated = true;
      return Verdict.runAs(giving).telling(TaskFact.REPEATED, giving);
    }
    return Verdict.runAs(giving);
  }

  private static Verdict share(Giving giving) {
    giving.isShared = true;
    return Verdict.STAYS.telling(TaskFact.SHARED, giving);
  }

  private static boolean hasSecondFirer(Giving giving, Firing firing) {
    if (firing.requester == null) {
      return false;
    }
    Requester earlier = giving.otherFirer;
    giving.otherFirer = firing.requester;
    return (giving.methodsFiredByGiver & firing.method) != 0
        || (earlier != null && earlier != firing.requester);
  }
}
