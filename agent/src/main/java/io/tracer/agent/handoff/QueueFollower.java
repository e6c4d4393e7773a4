package io.tracer.agent.handoff;

import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.HandOffKind;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Follows tasks through thread pools and timers, whose workers take them from a queue. */
final class QueueFollower {
  // Where a task waits. A pool's place is its identity hash, which is never negative.
  static final int IN_WORKER = -1;
  static final int IN_TIMER = -2;

  private final AbandonedTasks abandoned;
  private final QueuedTasks pending;

  private final ItemFollower items;

  QueueFollower(AbandonedTasks abandoned, TaskBudget budget, ItemFollower items) {
    this.items = items;
    this.pending = new QueuedTasks(budget);
    this.abandoned = abandoned;
  }

  static int placeOf(@Nullable Object pool) {
    return System.identityHashCode(pool) & Integer.MAX_VALUE;
  }

  void sweep(long olderThan) {
    pending.indexOlderThan(olderThan);
  }

  /** Takes the hand-off of a library's executor that passes the task on, and returns the pool's. */
  @Nullable PendingTask submit(
      TaskStack stack, Object task, int place, @Nullable PendingTask given) {
    PendingTask added = null;
    if (given != null) {
      added = given.movedTo(stack, task, place, abandoned);
      add(added);
    } else if (stack.hasOwner() || !(task instanceof FutureTask<?>)) {
      // Nobody's submissions keep their place in line, unless the object is sure to be new.
      added = PendingTask.handOff(stack, task, place, HandOffKind.POOL, abandoned);
      add(added);
      abandoned.dropSome(stack);
    }
    return added;
  }

  void schedule(TaskStack stack, Object task) {
    add(PendingTask.handOff(stack, task, IN_TIMER, HandOffKind.TIMER, abandoned));
    abandoned.dropSome(stack);
  }

  /** A pool queues what it was given, unless another agent has wrapped that on the way. */
  void enterPool(TaskStack stack, Object task) {
    PoolSubmission submission = LastSteps.of(stack).submission;
    if (submission == null) {
      return;
    }
    boolean isWrapped = submission.isWrappedAs(task);
    PendingTask submitted = submission.close();
    if (submitted != null && isWrapped) {

      submitted.finish();
      add(submitted.movedTo(stack, task, submitted.place, abandoned));
    }
  }

  /** The queue refuses the task that this thread has just submitted. */
  void reject(TaskStack stack, Object task, int place) {
    enterPool(stack, task);
    drop(stack, pending.allIn(place).takeNewest(task, place, stack.thread));
  }

  void remove(TaskStack stack, Object task, int place) {
    drop(stack, pending.takeOldest(task, place));
  }

  void drain(TaskStack stack, List<?> tasks, int place) {
    for (Object task : tasks) {
      remove(stack, task, place);
    }
  }

  void doubtHeadOfQueue(TaskStack stack, Object pool) {
    Object head = QueueHeads.of(JdkFields.workQueue(pool));
    if (head != null) {
      int place = placeOf(pool);
      drop(stack, pending.allIn(place).doubtOldest(head, place));
    }
  }

  /** A new worker's first task does not go through the queue. */
  void giveToWorker(TaskStack stack, Object task, int place, Object worker) {
    enterPool(stack, task);
    PendingTask first = pending.allIn(place).takeNewest(task, place, stack.thread);
    if (first != null) {
      add(first.movedTo(stack, worker, IN_WORKER, abandoned));
    }
  }

  /** A worker's task is nobody's unless it is known. A stage is known only once it fires. */
  void work(TaskStack stack, Object task, int place, @Nullable Object pool) {
    LastSteps.of(stack).awaitsTask = false;
    items.forgetUse(stack);
    stack.endDownTo(stack.workerToken);
    stack.workerToken = stack.token();
    PendingTask next = UniqueTaskFollower.isStage(task) ? null : pending.takeOldest(task, place);
    PendingTask surer = next != null && next.doubtful ? pending.takeOldest(task, place) : null;
    if (surer != null) {
      drop(stack, next);
      next = surer;
    }
    if (next == null && pool != null && !items.isIdle()) {
      // A handler of rejections may have put it there.
      next = items.take(task, placeOf(JdkFields.workQueue(pool)));
    }
    if (next == null) {
      stack.beginForNobody();
    } else {
      next.run(stack);
    }
  }

  /** Serves a worker that has taken its task unseen. */
  void workIfIdle(TaskStack stack, Object task, int place) {
    PendingTask next = stack.workerToken == 0 ? pending.takeOldest(task, place) : null;
    if (next != null) {
      stack.workerToken = next.run(stack);
    }
  }

  void idle(TaskStack stack) {
    LastSteps.of(stack).awaitsTask = true;
    stack.endDownTo(stack.workerToken);
    stack.workerToken = 0;
  }

  private void add(PendingTask added) {
    added.queued = true;
    pending.add(added);
  }

  private static void drop(TaskStack stack, @Nullable PendingTask gone) {
    if (gone != null) {
      stack.drop(gone.number);
    }
  }
}
