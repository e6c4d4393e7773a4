package io.tracer.agent.handoff;

import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.HandOffKind;
import org.jspecify.annotations.Nullable;

/**
 * Follows a {@code Runnable} through any executor, from the method that takes it to whatever code
 * calls its {@code run}. So it does not matter whose thread or drain loop that is.
 */
final class RunnableFollower {
  private static final int PLACE = 0;

  private final AbandonedTasks abandoned;
  private final StripedTaskIndex pending;

  RunnableFollower(AbandonedTasks abandoned, TaskBudget budget) {
    this.abandoned = abandoned;
    this.pending = new StripedTaskIndex(budget);
  }

  boolean isIdle() {
    return pending.isEmpty();
  }

  /** Nobody's tasks are noted too: they may run inside a drain loop that a request has started. */
  void give(TaskStack stack, Object task, @Nullable Object executor, int method) {
    int entrance = 31 * System.identityHashCode(executor) + method;
    TaskIndex index = pending.of(task);
    PendingTask waiting = index.oldest(task, PLACE);
    if (waiting != null && waiting.executor != entrance) {
      return; // One executor passes it on to another, perhaps from someone else's task.
    }
    PendingTask added = PendingTask.handOff(stack, task, PLACE, HandOffKind.POOL, abandoned);
    added.executor = entrance;
    added.queued = true;
    index.add(task, added);
    abandoned.dropSome(stack);
    LastSteps steps = LastSteps.of(stack);
    steps.given = added;
    steps.givenToMethod = method;
    steps.givenAt = stack.position();
  }

  /** Takes over a task that has left a queue, unless an executor has told of it too. */
  void adopt(TaskStack stack, Object task, PendingTask queued) {
    TaskIndex index = pending.of(task);
    PendingTask waiting = index.oldest(task, PLACE);
    if (waiting != null) {
      stack.drop(queued.number);
    } else {
      PendingTask moved = queued.movedTo(stack, task, PLACE, abandoned);
      moved.queued = true;
      index.add(task, moved);
    }
  }

  void refuse(TaskStack stack, int method) {
    LastSteps steps = LastSteps.of(stack);
    PendingTask given = steps.given;
    if (given != null && !given.over && steps.givenToMethod == method) {
      given.finish();
      stack.drop(given.number);
    }
  }

  /** Gives up a task that goes on into one of the JDK's pools, and returns its hand-off. */
  @Nullable PendingTask take(TaskStack stack, Object task) {
    if (isIdle()) {
      return null;
    }
    PendingTask given = LastSteps.of(stack).given;
    if (given != null && given.isOf(task, PLACE)) {
      return pending.of(task).takeNewest(task, PLACE, stack.thread);
    }
    return pending.takeOldest(task, PLACE);
  }

  /** Returns 0 for a task that was called directly, and so stays with its caller. */
  int run(TaskStack stack, Object task) {
    LastSteps steps = LastSteps.of(stack);
    PendingTask given = steps.given;
    PendingTask next = pending.of(task).takeOldest(task, PLACE);
    if (next == null) {
      return 0;
    }
    if (next == given && steps.givenAt == stack.position()) {
      stack.drop(next.number); // The executor has no queue, or no need of it now.
      return 0;
    }
    return next.run(stack);
  }

  void ran(TaskStack stack, int token) {
    stack.endDownTo(token);
    LastSteps.of(stack).given = null;
  }
}
