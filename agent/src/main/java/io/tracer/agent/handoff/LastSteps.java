package io.tracer.agent.handoff;

import io.tracer.agent.record.TaskStack;
import org.jspecify.annotations.Nullable;

/** What one thread has just done with executors, where a later hook needs to know. */
final class LastSteps {
  /** The {@code Runnable} that it gave to an executor, and the method that took it. */
  @Nullable PendingTask given;

  int givenToMethod;

  /** Where its records stood after that. */
  long givenAt;

  /** The last that it made to a pool. */
  @Nullable PoolSubmission submission;

  /** Whether it is a pool's worker, and is asking for its next task. */
  boolean awaitsTask;

  /** The item that it appended to a queue that never blocks, if it has started no task since. */
  @Nullable PendingTask appended;

  static LastSteps of(TaskStack stack) {
    LastSteps steps = (LastSteps) stack.lastSteps;
    if (steps == null) {
      steps = new LastSteps();
      stack.lastSteps = steps;
    }
    return steps;
  }
}
