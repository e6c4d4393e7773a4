package io.tracer.agent.boot;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedList;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * What the code calls that the weaver puts at call sites; packaged as {@code
 * java.lang.TracerSiteHooks}.
 */
public final class SiteHooks {
  private SiteHooks() {}

  public static void given(@Nullable Object executor, @Nullable Object task, int method) {
    if (task instanceof Runnable) {
      TaskHooks.executors.given((Runnable) task, executor, method);
    }
  }

  /** The executor's method of a lambda has no hook, so its callers speak for it. */
  public static void givenIfToLambda(@Nullable Object executor, @Nullable Object task) {
    if (executor != null && executor.getClass().isSynthetic()) {
      given(executor, task, 0);
    }
  }

  public static void refused(int method) {
    TaskHooks.executors.refused(method);
  }

  public static int runs(@Nullable Object task) {
    return task instanceof Runnable ? TaskHooks.executors.runs((Runnable) task) : 0;
  }

  public static int signalled(@Nullable Object listener) {
    return TaskHooks.subscribers.signalled(listener, null, true);
  }

  public static void ran(int token) {
    if (token != 0) {
      TaskHooks.executors.ran(token);
    }
  }

  public static void end(int token) {
    TaskHooks.end(token);
  }

  public static CallbackEvents.@Nullable Receipt leaves(@Nullable Object callback) {
    return callback == null ? null : TaskHooks.callbacks.given(callback, true);
  }

  public static CallbackEvents.@Nullable Receipt keeps(@Nullable Object callback) {
    return callback == null ? null : TaskHooks.callbacks.given(callback, false);
  }

  public static CallbackEvents.@Nullable Receipt keepsIfLambda(@Nullable Object value) {
    return value != null && value.getClass().isSynthetic() ? keeps(value) : null;
  }

  public static void left(CallbackEvents.@Nullable Receipt receipt, int outcome) {
    if (receipt != null) {
      receipt.callReturned(outcome);
    }
  }

  public static int calledBack(Object callback, int method) {
    return TaskHooks.callbacks.runs(callback, method);
  }

  /** The JDK is about to define the class of a lambda. Returns the class file to use instead. */
  public static byte[] lambdaClass(byte[] classFile, Class<?> writtenIn) {
    return TaskHooks.lambdas.withHooks(classFile, writtenIn);
  }

  public static void putsPlainly(@Nullable Object queue, @Nullable Object item, boolean isLocked) {
    // A task is followed to where it is run.
    if (queue != null && !(item instanceof Runnable) && mayBeShared(queue, isLocked)) {
      TaskHooks.queues.putsPlainly(item, queue);
    }
  }

  public static void takenPlainly(
      Object queue, @Nullable Object item, boolean isLocked, boolean isInLoop) {
    if (!(item instanceof Runnable) && mayBeShared(queue, isLocked)) {
      TaskHooks.queues.takenPlainly(item, queue, isInLoop);
    }
  }

  public static void offers(@Nullable Object queue, @Nullable Object item) {
    if (queue != null && item != null) {
      TaskHooks.streams.offers(queue, item);
    }
  }

  public static void offered(Object queue, boolean hasFitted) {
    if (!hasFitted) {
      TaskHooks.streams.refused(queue);
    }
  }

  /** Returns the loop's token, which is 0 until its first poll. */
  public static int polls(int token) {
    return token != 0 ? token : TaskHooks.threads.mark();
  }

  public static void polled(Object queue, @Nullable Object item, int token) {
    TaskHooks.streams.polled(queue, item, token);
  }

  public static void passesOn(Object queue, @Nullable Object item) {
    TaskHooks.streams.passesOn(queue, item);
  }

  /** The JDK's concurrent queues have hooks of their own. */
  private static boolean mayBeShared(Object queue, boolean isLocked) {
    if (queue instanceof ArrayDeque<?>
        || queue instanceof ArrayList<?>
        || queue instanceof LinkedList<?>
        || queue instanceof PriorityQueue<?>) {
      return isLocked;
    }
    return queue instanceof Queue<?>
        && !(queue instanceof BlockingQueue<?>)
        && !(queue instanceof ConcurrentLinkedQueue<?>);
  }
}
