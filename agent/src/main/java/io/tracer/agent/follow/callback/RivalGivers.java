package io.tracer.agent.follow.callback;

import io.tracer.agent.record.Requester;
import io.tracer.model.internal.format.TaskFact;
import org.jspecify.annotations.Nullable;

/**
 * Judges the firings of one object that several have left. A firing does not say which giving it is
 * for, so they are counted: each giving is good for one. A giver that fires it once, in the course
 * of what it has set going, has fired its own. One that fires it more often while others wait is
 * completing theirs too, and nobody can tell which firing is whose. All those are contested.
 */
final class RivalGivers {
  private @Nullable Giving lastContested;
  private @Nullable Requester lastContester;

  /** Whether it has been fired more often than given, as for each item of a stream. */
  private boolean hasSurplus;

  /** Takes the oldest of a list. */
  Verdict judge(Giving all, Firing firing) {
    Giving own = ownIn(all, firing);
    return own == null ? judgeForStranger(all, firing) : judgeForGiver(all, own, firing);
  }

  private static Verdict judgeForGiver(Giving all, Giving own, Firing firing) {
    Giving accused = own.servedBy;
    if (accused != null && accused != own && !own.isFiredInLaterCall(firing)) {
      // It was not served after all, so the other has only fired its own many times.
      own.servedBy = null;
      own.hasRun = true;
      accused.isShared = true;
      return Verdict.STAYS.telling(TaskFact.SHARED, accused);
    }
    Giving rival = rivalIn(all, own, firing);
    if (own.isShared || (rival == null && !own.isContested)) {
      boolean isAgain = own.hasRun;
      own.hasRun = true;
      return isAgain ? Verdict.ALWAYS_STAYS : Verdict.STAYS;
    }
    if (!own.hasRun && !own.isContested && !own.isFiredInLaterCall(firing)) {
      own.hasRun = true;
      return Verdict.runAs(own); // A second firing would put this one in doubt too.
    }
    if (rival == null) {
      own.hasRun = true;
    } else {
      rival.servedBy = own;
    }
    return contest(own);
  }

  private Verdict judgeForStranger(Giving all, Firing firing) {
    Giving next = all;
    while (next != null && !next.claims(firing)) {
      next = next.next;
    }
    if (next == null) {
      hasSurplus = true;
      if (lastContested != null && firing.requester != null && firing.requester == lastContester) {
        return contest(lastContested);
      }
      if (firing.requester != null) {
        return judgeAsListener(all, firing);
      }
      next = newestUnfinished(all);
      if (next == null) {
        return Verdict.ALWAYS_STAYS;
      }
    }
    if (!next.isInDoubt && !next.isContested && !couldBeAnothers(all, next, firing)) {
      return SoleGiver.judge(next, firing);
    }
    for (Giving each = all; each != null; each = each.next) {
      each.isInDoubt |= each.claims(firing);
    }
    next.hasRun = true;
    lastContested = next;
    lastContester = firing.requester;
    return contest(next);
  }

  /** Whoever fires it beyond all givings is firing a listener, and so were those before. */
  private static Verdict judgeAsListener(Giving all, Firing firing) {
    for (Giving each = all; each != null; each = each.next) {
      if (each.otherFirer != null && !each.isShared) {
        return SoleGiver.judge(each, firing);
      }
    }
    return Verdict.ALWAYS_STAYS;
  }

  private boolean couldBeAnothers(Giving all, Giving candidate, Firing firing) {
    for (Giving each = all; each != null; each = each.next) {
      if (each != candidate
          && !each.hasRequester(candidate.task.requester)
          && (each.claims(firing) || (hasSurplus && isUnfinished(each)))) {
        return true;
      }
    }
    return false;
  }

  private static Verdict contest(Giving giving) {
    boolean isNew = !giving.isContested;
    giving.isContested = true;
    return isNew
        ? Verdict.runAs(giving).telling(TaskFact.CONTESTED, giving)
        : Verdict.runAs(giving);
  }

  /** Returns the firer's newest giving, or a newest one that waits if it has any. */
  private static @Nullable Giving ownIn(Giving all, Firing firing) {
    Giving own = null;
    for (Giving each = all; each != null; each = each.next) {
      boolean isOfNoRequester = firing.requester == null && each.task.requester == null;
      if (each.isFiredByGiver(firing) || (isOfNoRequester && each.isOnThreadOf(firing))) {
        own =
            own == null || isOfNoRequester || each.awaitsFiring() || !own.awaitsFiring()
                ? each
                : own;
      }
    }
    return own;
  }

  private static @Nullable Giving rivalIn(Giving all, Giving own, Firing firing) {
    Giving each = all;
    while (each != null
        && (each == own || each.hasRequester(own.task.requester) || !each.isLeftFor(firing))) {
      each = each.next;
    }
    return each;
  }

  private static @Nullable Giving newestUnfinished(Giving all) {
    Giving newest = null;
    for (Giving each = all; each != null; each = each.next) {
      newest = isUnfinished(each) ? each : newest;
    }
    return newest;
  }

  private static boolean isUnfinished(Giving giving) {
    return giving.hasRun && giving.task.requester != null && !giving.task.requester.isOver;
  }
}
