package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/** What happens to a {@code Runnable} in any class that looks like an executor. */
public interface ExecutorEvents {
  /** {@code method} is a number that tells the executor's methods apart. */
  void given(Runnable task, @Nullable Object executor, int method);

  /** The method that this thread last gave a task to has thrown. */
  void refused(int method);

  /** Code is about to call the task's {@code run}. The token is for {@link #ran}. */
  int runs(Runnable task);

  void ran(int token);
}
