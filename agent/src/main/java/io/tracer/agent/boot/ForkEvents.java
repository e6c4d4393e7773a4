package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/** What happens to fork/join tasks, and to the stages of a {@code CompletableFuture}. */
public interface ForkEvents {
  /** Takes the thread factory of the pool that the task is submitted to, if it is. */
  void forked(@Nullable Object task, @Nullable Object threadFactory);

  int runs(Object task);

  /** The task is withdrawn, or the stage is complete. */
  void willNotRun(@Nullable Object task, @Nullable Object threadFactory);

  void stageBuilt(Object stage);

  /** The stage is tried. The token is negated if the stage is over with this run. */
  int stageFires(Object stage, boolean byExecutor);
}
