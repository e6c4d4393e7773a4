package io.tracer.agent.handoff;

import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.record.buffer.RunKind;
import io.tracer.model.internal.format.HandOffKind;
import java.util.concurrent.CompletableFuture.AsynchronousCompletionTask;
import java.util.concurrent.ForkJoinTask;

/**
 * Follows fork/join tasks, stages and coroutines, which any thread may run. An object that is not
 * known was called directly, and stays with its caller. Methods that begin a run return its token,
 * or 0.
 */
final class UniqueTaskFollower {
  private final AbandonedTasks abandoned;
  private final UniqueTasks pending;

  UniqueTaskFollower(AbandonedTasks abandoned, TaskBudget budget) {
    this.pending = new UniqueTasks(budget);
    this.abandoned = abandoned;
  }

  /**
   * The base class of stages is not public. The JDK's other tasks with this marker, those of {@code
   * runAsync} and {@code supplyAsync}, extend {@code ForkJoinTask} directly.
   */
  static boolean isStage(Object task) {
    return task instanceof AsynchronousCompletionTask
        && task.getClass().getClassLoader() == null
        && task.getClass().getSuperclass() != ForkJoinTask.class;
  }

  void sweep(long olderThan) {
    pending.sweep(olderThan);
  }

  void handOff(TaskStack stack, Object task, HandOffKind kind) {
    PendingTask added = PendingTask.handOff(stack, task, UniqueTasks.PLACE, kind, abandoned);
    added.queued = kind == HandOffKind.FORK;
    // A fork/join pool queues a periodic task again by itself, out of our sight.
    added.repeats = kind.repeats || stack.detached > 0;
    pending.add(task, added);
    abandoned.dropSome(stack);
  }

  /** Takes over the hand-off that a library's executor has passed on to a fork/join pool. */
  void adopt(TaskStack stack, Object task, PendingTask given) {
    PendingTask moved = given.movedTo(stack, task, UniqueTasks.PLACE, abandoned);
    moved.queued = true;
    pending.add(task, moved);
  }

  /** The task will not run, or not again. */
  void drop(TaskStack stack, Object task) {
    PendingTask gone = pending.find(task, stack);
    if (gone != null) {
      gone.finish();
      stack.drop(gone.number);
    }
  }

  int runFork(TaskStack stack, Object task) {
    PendingTask fork = pending.find(task, stack);
    if (fork == null) {
      return 0;
    }
    if (!fork.repeats) {
      fork.finish();
    }
    return fork.run(stack);
  }

  /** An asynchronous stage is its executor's task too. It needs no second hand-off for that. */
  void queueStage(TaskStack stack, Object task) {
    PendingTask stage = pending.find(task, stack);
    if (stage != null && stage.number > Records.NOBODYS_TASK) {
      stage.since = System.nanoTime();
      stage.queued = true;
    }
  }

  /**
   * Only the run that comes out of a queue has waited there. No other follows it, which is told by
   * negating its token.
   */
  int fireStage(TaskStack stack, Object task, boolean byExecutor) {
    PendingTask stage = pending.find(task, stack);
    if (stage == null) {
      return 0;
    }
    if (byExecutor && stage.queued) {
      stage.finish();
      return -stack.begin(stage.number, stage.since, true, RunKind.LAST, stage.request);
    }
    return stack.begin(stage.number, stage.since, false, RunKind.ONE_OF_MANY, stage.request);
  }

  /**
   * The resuming loop turns from one suspended call to its caller, so each run ends the one before.
   */
  int resume(TaskStack stack, Object state) {
    PendingTask call = stack.resumeToken == 0 ? null : pending.find(state, stack);
    if (call == null) {
      return 0;
    }
    stack.endDownTo(stack.resumeToken);
    return call.run(stack);
  }
}
