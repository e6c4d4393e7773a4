package io.tracer.agent.handoff;

import org.jspecify.annotations.Nullable;

/** One hand-off that has not run yet. */
final class PendingTask {
  final long number;
  final long handedOffAt;
  final long threadId;

  /** The stamp at which it entered a queue, or 0. */
  long queuedAt;

  /** Whether it stays pending when it runs. */
  boolean repeats;

  /** Whether its pool has probably discarded it. A worker may still have been quicker. */
  boolean doubtful;

  /** Links the hand-offs of one object, oldest first. */
  @Nullable PendingTask earlier;

  @Nullable PendingTask later;

  PendingTask(long number, long handedOffAt, long threadId) {
    this.number = number;
    this.handedOffAt = handedOffAt;
    this.threadId = threadId;
  }
}
