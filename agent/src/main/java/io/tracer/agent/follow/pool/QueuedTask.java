package io.tracer.agent.follow.pool;

import io.tracer.agent.follow.pending.AbandonedTasks;
import io.tracer.agent.follow.pending.PendingTask;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.HandOffKind;

/** A hand-off that waits in the queue of a pool or a timer. */
final class QueuedTask extends PendingTask {
  /** Whether its pool has probably discarded it, though a worker may have been quicker. */
  boolean mayBeDiscarded;

  QueuedTask(Object task, int place, long number, long since, int giver, AbandonedTasks abandoned) {
    super(task, place, number, since, giver, abandoned);
  }

  QueuedTask(TaskStack stack, Object task, int place, HandOffKind kind, AbandonedTasks abandoned) {
    super(stack, task, place, kind, abandoned);
  }

  QueuedTask(TaskStack stack, Object task, int place, PendingTask moved, AbandonedTasks abandoned) {
    super(stack, task, place, moved, abandoned);
  }
}
