package io.tracer.agent.handoff;

import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.record.buffer.RunKind;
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

  QueueFollower(AbandonedTasks abandoned, TaskBudget budget) {
    this.pending = new QueuedTasks(budget);
    this.abandoned = abandoned;
  }

  static int placeOf(@Nullable Object pool) {
    return System.identityHashCode(pool) & Integer.MAX_VALUE;
  }

  void sweep(long olderThan) {
    pending.indexOlderThan(olderThan);
  }

  void submit(TaskStack stack, Object task, int place) {
    // Nobody's submissions keep their place in line, unless the object is sure to be new.
    if (stack.hasOwner() || !(task instanceof FutureTask<?>)) {
      long number = stack.handOff(place == IN_TIMER ? HandOffKind.TIMER : HandOffKind.POOL);
      add(new PendingTask(task, place, number, stack.handedOffAt, stack.thread, abandoned));
      abandoned.dropSome(stack);
    }
  }

  /** The queue refuses the task that this thread has just submitted. */
  void reject(TaskStack stack, Object task, int place) {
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
    PendingTask first = pending.allIn(place).takeNewest(task, place, stack.thread);
    if (first != null) {
      add(new PendingTask(worker, IN_WORKER, first.number, first.since, first.giver, abandoned));
    }
  }

  /** A worker's task is nobody's unless it is known. A stage is known only once it fires. */
  void work(TaskStack stack, Object task, int place) {
    stack.endDownTo(stack.workerToken);
    stack.workerToken = stack.token();
    PendingTask next = UniqueTaskFollower.isStage(task) ? null : pending.takeOldest(task, place);
    PendingTask surer = next != null && next.doubtful ? pending.takeOldest(task, place) : null;
    if (surer != null) {
      drop(stack, next);
      next = surer;
    }
    if (next == null) {
      stack.begin(Records.NOBODYS_TASK, 0, false, RunKind.ONLY);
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
