package io.tracer.agent.boot;

/**
 * What the hooks that follow work call; packaged as {@code java.lang.TracerTaskHooks}. There is one
 * interface for each way in which work moves. A method of theirs that returns an {@code int} may
 * begin a task on this thread. It returns a token for {@link #end}, or 0 if there is nothing to
 * end.
 */
@SuppressWarnings({
  "NullAway.Init",
  "NonFinalStaticField"
}) // All are set before any class is hooked.
public final class TaskHooks {
  public static volatile ThreadEvents threads;
  public static volatile PoolEvents pools;
  public static volatile ForkEvents forks;
  public static volatile CoroutineEvents coroutines;
  public static volatile ExecutorEvents executors;
  public static volatile QueueEvents queues;
  public static volatile StreamEvents streams;
  public static volatile SubscriberEvents subscribers;
  public static volatile CallbackEvents callbacks;
  public static volatile RequestEvents requests;
  public static volatile LambdaClasses lambdas;

  private TaskHooks() {}

  /** Ends the task of the token, and all that have begun inside it. */
  public static void end(int token) {
    if (token != 0) {
      threads.end(token);
    }
  }
}
