package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/** What the hooks in executors call; packaged as {@code java.lang.TracerTaskHooks}. */
public abstract class TaskHooks {
  /** Set before any class is hooked. */
  @SuppressWarnings("NullAway.Init")
  private static volatile TaskHooks active;

  public static void activate(TaskHooks hooks) {
    active = hooks;
  }

  /** Returns a token for {@link #close}, or 0 if there is nothing to close. */
  public static int tell(TaskSignal signal, @Nullable Object task, @Nullable Object context) {
    return task == null ? 0 : active.on(signal, task, context, 0);
  }

  public static int tell(TaskSignal signal) {
    return active.on(signal, signal, null, 0);
  }

  public static void close(TaskSignal signal, int token) {
    if (token != 0) {
      active.on(signal, signal, null, token);
    }
  }

  protected abstract int on(TaskSignal signal, Object task, @Nullable Object context, int token);
}
