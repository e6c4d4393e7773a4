package io.tracer.agent.follow.subscriber;

import io.tracer.agent.boot.TaskHooks;
import net.bytebuddy.asm.Advice;

/** Advice for the subscribers of reactive libraries. */
public final class SubscriberHooks {
  private SubscriberHooks() {}

  /** For the method by which a subscriber learns that it is subscribed. */
  public static final class Subscribed {
    private Subscribed() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object subscriber) {
      TaskHooks.subscribers.registered(subscriber, null);
    }
  }

  /** For a subscriber's method that takes an item. */
  public static final class Signalled {
    private Signalled() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.This Object subscriber) {
      return TaskHooks.subscribers.signalled(subscriber, null, false);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.end(token);
    }
  }

  /** For one that takes the last signal. */
  public static final class Terminated {
    private Terminated() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.This Object subscriber) {
      return TaskHooks.subscribers.signalled(subscriber, null, true);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.end(token);
    }
  }

  /** For a method by which the application feeds a stream of many items. */
  public static final class Emits {
    private Emits() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter() {
      return TaskHooks.subscribers.emitting();
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.subscribers.emitted(token);
    }
  }
}
