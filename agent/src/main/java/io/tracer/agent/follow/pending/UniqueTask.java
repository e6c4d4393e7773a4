package io.tracer.agent.follow.pending;

import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.buffer.RunKind;
import io.tracer.model.internal.format.HandOffKind;

/** The hand-off of an object that has at most one pending: a fork/join task, stage or coroutine. */
public class UniqueTask extends PendingTask {
  /** Whether it waits in a queue. */
  public boolean queued;

  /** Whether it stays pending when it runs. */
  public final boolean repeats;

  public UniqueTask(TaskStack stack, Object task, HandOffKind kind, AbandonedTasks abandoned) {
    super(stack, task, UniqueTasks.PLACE, kind, abandoned);
    queued = kind == HandOffKind.FORK;
    // A fork/join pool queues a periodic task again by itself, out of our sight.
    repeats = kind.repeats || stack.detached > 0;
  }

  /** Takes over the hand-off that a library's executor has passed on to a fork/join pool. */
  public UniqueTask(TaskStack stack, Object task, PendingTask given, AbandonedTasks abandoned) {
    super(stack, task, UniqueTasks.PLACE, given, abandoned);
    queued = true;
    repeats = false;
  }

  /** Returns the token that ends the run. */
  public final int run(TaskStack stack) {
    return stack.begin(
        number, since, queued, repeats ? RunKind.ONE_OF_MANY : RunKind.ONLY, requester);
  }
}
