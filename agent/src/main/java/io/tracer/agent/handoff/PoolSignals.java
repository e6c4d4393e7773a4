package io.tracer.agent.handoff;

import static io.tracer.agent.handoff.QueueFollower.placeOf;
import static io.tracer.agent.handoff.UniqueTaskFollower.isStage;

import io.tracer.agent.boot.TaskSignal;
import io.tracer.agent.record.TaskStack;
import org.jspecify.annotations.Nullable;

/** The signals that a thread pool gives for every task, which must cost as little as can be. */
final class PoolSignals {
  private final QueueFollower queues;
  private final MailboxFollower mailboxes;
  private final RunnableFollower runnables;
  private final UniqueTaskFollower uniques;

  PoolSignals(LibrarySignals libraries, UniqueTaskFollower uniques) {
    this.queues = libraries.queues;
    this.mailboxes = libraries.mailboxes;
    this.runnables = libraries.runnables;
    this.uniques = uniques;
  }

  /**
   * Tells whether {@code PUT}, {@code TAKEN} or {@code WORKER_RUNS} only repeats what the pool's
   * other hooks say. This records nothing, so the probe need not be suspended.
   */
  static boolean repeatsThePool(
      TaskSignal signal, Object task, @Nullable Object context, TaskStack stack) {
    if (signal == TaskSignal.WORKER_RUNS) {
      return stack.workerToken != 0;
    }
    LastSteps steps = (LastSteps) stack.lastSteps;
    if (steps == null) {
      return false;
    }
    if (signal == TaskSignal.TAKEN) {
      return steps.awaitsTask;
    }
    PoolSubmission submission = steps.submission;
    if (submission == null || !submission.goesTo(context) || submission.isWrappedAs(task)) {
      return false;
    }
    submission.close();
    return true;
  }

  void submit(TaskStack stack, Object task, @Nullable Object pool) {
    mailboxes.startsTask(stack);

    PendingTask added = null;
    if (isStage(task)) {
      uniques.queueStage(stack, task);
    } else {
      added = queues.submit(stack, task, placeOf(pool), runnables.take(stack, task));
    }
    PoolSubmission.open(LastSteps.of(stack), pool, added);
  }
}
