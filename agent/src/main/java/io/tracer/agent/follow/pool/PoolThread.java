package io.tracer.agent.follow.pool;

import io.tracer.agent.record.StateKey;
import org.jspecify.annotations.Nullable;

/** What one thread is doing with pools, as a worker or as one that submits. */
final class PoolThread {
  static final StateKey<PoolThread> KEY =
      new StateKey<PoolThread>() {
        @Override
        protected PoolThread create() {
          return new PoolThread();
        }
      };

  /** The token of the task that it runs as a pool's or a timer's worker, or 0. */
  int workerToken;

  /** Whether it is a pool's worker, and is asking for its next task. */
  boolean awaitsTask;

  /** The last that it made. */
  @Nullable PoolSubmission submission;
}
