package io.tracer.agent.boot;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** What the hooks in executors call; packaged as {@code java.lang.TracerTaskHooks}. */
public abstract class TaskHooks {
  /** Set before any class is hooked. */
  @SuppressWarnings("NullAway.Init")
  private static volatile TaskHooks active;

  /** See {@link #neverFollow}. */
  private volatile @Nullable WeakReference<Class<?>> unfollowed;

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

  /** The weaver's code calls this and the methods below. {@code method} tells executors apart. */
  public static void given(@Nullable Object executor, @Nullable Object task, int method) {
    if (task instanceof Runnable) {
      active.on(TaskSignal.GIVEN, task, executor, method);
    }
  }

  /** A lambda's class cannot be changed, so its callers speak for it. */
  public static void givenIfToLambda(@Nullable Object executor, @Nullable Object task) {
    if (executor != null && executor.getClass().isSynthetic()) {
      given(executor, task, 0);
    }
  }

  public static void refused(int method) {
    active.on(TaskSignal.REFUSED, TaskSignal.REFUSED, null, method);
  }

  /**
   * Says that tasks of this one's class only carry a server's connection to a worker. Following
   * them would cost each request as much again, for nothing. Only the first such class is spared.
   */
  public static void neverFollow(Object task) {
    TaskHooks hooks = active;
    if (hooks.unfollowed == null) {
      hooks.unfollowed = new WeakReference<>(task.getClass());
    }
  }

  public static int runs(@Nullable Object task) {
    return task instanceof Runnable ? active.on(TaskSignal.RUNS, task, null, 0) : 0;
  }

  public static int signalled(@Nullable Object callback) {
    return tell(TaskSignal.SIGNALLED_LAST, callback, null);
  }

  public static void ran(int token) {
    close(TaskSignal.RAN, token);
  }

  static int tell(TaskSignal signal, @Nullable Object task, @Nullable Object context, int number) {
    return task == null ? 0 : active.on(signal, task, context, number);
  }

  protected final boolean isNeverFollowed(Object task) {
    WeakReference<Class<?>> type = unfollowed;
    return type != null && type.get() == task.getClass();
  }

  protected abstract int on(TaskSignal signal, Object task, @Nullable Object context, int token);
}
