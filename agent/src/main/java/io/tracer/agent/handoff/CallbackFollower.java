package io.tracer.agent.handoff;

import io.tracer.agent.record.SharedTask;
import io.tracer.agent.record.TaskFrame;
import io.tracer.agent.record.TaskStack;
import org.jspecify.annotations.Nullable;

/**
 * Follows subscribers and listeners. Their signals belong to the call that registered them,
 * whichever thread has the data, and whoever has caused it to arrive.
 */
final class CallbackFollower {
  private final AbandonedTasks abandoned;
  private final StripedTaskIndex registered;

  CallbackFollower(AbandonedTasks abandoned, TaskBudget budget) {
    this.abandoned = abandoned;
    this.registered = new StripedTaskIndex(budget);
  }

  void register(TaskStack stack, Object callback, int place) {
    letGo(stack, registered.takeOldest(callback, place));
    if (stack.hasOwner()) {
      SharedTask task = stack.shareHandOff();
      PendingTask added =
          new PendingTask(callback, place, task.number, task.since, stack.thread, abandoned);
      added.held = task;
      registered.of(callback).add(callback, added);
      abandoned.dropSome(stack);
    }
  }

  /** Returns 0 if the signal stays with the thread's current work. */
  int signal(TaskStack stack, Object callback, int place, boolean isLast) {
    if (registered.isEmpty()) {
      return 0;
    }
    TaskIndex index = registered.of(callback);
    PendingTask known = isLast ? index.takeOldest(callback, place) : index.oldest(callback, place);
    SharedTask task = known == null ? null : known.held;
    int token = task == null || stays(stack, task) ? 0 : stack.begin(task);
    if (isLast) {
      letGo(stack, known);
    }
    return token;
  }

  /** An item of a stream that all requests feed is the emitter's, unless a request waits for it. */
  private static boolean stays(TaskStack stack, SharedTask task) {
    TaskFrame frame = stack.top();
    return task == frame.shared
        || task == frame.request
        || task == stack.justShared()
        || (frame.emitting > 0 && !task.isAwaited());
  }

  private static void letGo(TaskStack stack, @Nullable PendingTask gone) {
    if (gone != null) {
      stack.drop(gone.letGo());
    }
  }
}
