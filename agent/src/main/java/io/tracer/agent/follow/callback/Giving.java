package io.tracer.agent.follow.callback;

import io.tracer.agent.boot.CallbackEvents;
import io.tracer.agent.record.Requester;
import io.tracer.agent.record.SharedTask;
import org.jspecify.annotations.Nullable;

/** One time that own code has left a callback with other code. Guarded by its {@link Givings}. */
final class Giving implements CallbackEvents.Receipt {
  private static final int IN_CALL = -1;

  final SharedTask task;

  /** Whether it was given outside all requests, tests and jobs, and before any message came. */
  final boolean isFromStartUp;

  private final CallbackClass type;
  final int thread;
  private final int token;
  private volatile int outcome = IN_CALL;

  /** The next newer giving of the same object. */
  @Nullable Giving next;

  boolean hasRun;

  // What SoleGiver has seen. A set of methods has a bit for each.
  int firedMethods;
  int methodsFiredByGiver;
  @Nullable Requester otherFirer;
  int firings;
  boolean isRepeated;
  boolean isShared;

  // What RivalGivers has seen.
  boolean isContested;

  /** Whether a firing that was counted as another giving's may have been this one's. */
  boolean isInDoubt;

  /** The contested giving, one of whose firings has been counted as this one's. */
  @Nullable Giving servedBy;

  Giving(SharedTask task, CallbackClass type, int thread, int token, boolean mayBeForMessage) {
    this.isFromStartUp = task.requester == null && !mayBeForMessage;
    this.task = task;
    this.type = type;
    this.thread = thread;
    this.token = token;
  }

  @Override
  public void callReturned(int how) {
    outcome = how;
    type.changeVersion();
  }

  boolean awaitsFiring() {
    return !hasRun && servedBy == null && outcome != FINISHED;
  }

  /**
   * A listener from the start-up belongs to whichever request fires it, and so claims no firing.
   */
  boolean yieldsTo(Firing firing) {
    return isFromStartUp && firing.requester != null && firing.requester.request() != null;
  }

  /** Tells whether this firing could be the one that it waits for. */
  boolean claims(Firing firing) {
    return awaitsFiring() && !yieldsTo(firing);
  }

  /** Tells whether the library still has it, and someone else could fire it. */
  boolean isLeftFor(Firing firing) {
    return claims(firing) && outcome != IN_CALL;
  }

  /** Tells whether it can be forgotten once the object is given again. */
  boolean isSpent() {
    return !awaitsFiring()
        && outcome != IN_CALL
        && (task.requester == null || task.requester.isOver);
  }

  boolean hasRequester(@Nullable Requester requester) {
    return requester != null && task.requester == requester;
  }

  /** Tells whether the firing is surely part of the giver's own work. */
  boolean isFiredByGiver(Firing firing) {
    return hasRequester(firing.requester)
        || (task.requester == null && outcome == IN_CALL && isOnThreadOf(firing));
  }

  boolean isOnThreadOf(Firing firing) {
    return thread == firing.thread;
  }

  /** Tells whether the giver was done with it, and has since gone on to another call. */
  boolean isFiredInLaterCall(Firing firing) {
    return outcome == LEFT && isOnThreadOf(firing) && token == firing.token;
  }
}
