package io.tracer.agent.follow.callback;

import io.tracer.agent.boot.Jvm;
import io.tracer.agent.record.Requester;
import io.tracer.agent.record.SharedTask;
import io.tracer.agent.record.TaskDrops;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.format.TaskFact;
import org.jspecify.annotations.Nullable;

/**
 * A loop may make a new lambda for each element, and following each would cost more than the work.
 * So once one giver has given many of a class in a row, and none has ever run on another thread,
 * its further ones are not followed. One of those that runs for someone else after all is
 * contested.
 */
final class HotGiving {
  static final int STREAK = 1000;

  // A giver is a requester, or else a thread's stack.
  private @Nullable Object lastGiver;
  private int streak;
  private boolean hasOtherGivers;
  private boolean hasTravelled;
  private volatile @Nullable Unfollowed unfollowed;

  /** Stands for all that one giver has given unfollowed. */
  private static final class Unfollowed {
    final Object giver;
    final SharedTask task;

    final long threadId = Jvm.threadId(Thread.currentThread());
    final TaskStack.Current current;

    Unfollowed(Object giver, SharedTask task, TaskStack stack) {
      this.current = stack.current;
      this.giver = giver;
      this.task = task;
    }
  }

  /** Tells whether this thread is the one with the streak, and still works for the same giver. */
  boolean skipsGiving() {
    Unfollowed streaking = unfollowed;
    return streaking != null
        && !hasTravelled
        && streaking.threadId == Jvm.threadId(Thread.currentThread())
        && streaking.current.requester == streaking.task.requester;
  }

  /** Tells whether every object of the class is this giver's, so that none needs looking up. */
  boolean ownsAll() {
    return !hasOtherGivers && skipsGiving();
  }

  void noteGiving(TaskStack stack) {
    Object giver = giverOn(stack);
    hasOtherGivers |= lastGiver != null && lastGiver != giver;
    streak = lastGiver == giver ? streak + 1 : 1;
    lastGiver = giver;
    if (streak == STREAK && !hasTravelled) {
      SharedTask task = stack.handOffShared(HandOffKind.OWN_CALLBACK);
      stack.tell(task.number, TaskFact.CONTESTED);
      end(stack);
      unfollowed = new Unfollowed(giver, task, stack);
    }
  }

  void noteTravel() {
    hasTravelled = true;
  }

  /** Returns the task for a firing of an object that has no giving, or null if that stays. */
  @Nullable SharedTask taskOfUnknown(TaskStack stack) {
    Unfollowed current = unfollowed;
    if (current == null || current.giver == giverOn(stack)) {
      return null;
    }
    noteTravel();
    return current.task;
  }

  void end(TaskDrops drops) {
    Unfollowed ended = unfollowed;
    if (ended != null) {
      ended.task.release(drops);
    }
  }

  private static Object giverOn(TaskStack stack) {
    Requester requester = stack.current.requester;
    return requester == null ? stack : requester;
  }
}
