package io.tracer.agent.handoff;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.boot.TaskSignal;
import net.bytebuddy.asm.Advice;

/** Advice for the subscribers of reactive libraries. */
public final class CallbackHooks {
  private CallbackHooks() {}

  /** For the method by which a subscriber learns that it is subscribed. */
  public static final class Subscribed {
    private Subscribed() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object subscriber) {
      TaskHooks.tell(TaskSignal.REGISTERED, subscriber, null);
    }
  }

  /** For a listener's constructor. */
  public static final class Built {
    private Built() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object listener) {
      TaskHooks.tell(TaskSignal.REGISTERED, listener, null);
    }
  }

  /** For a subscriber's method that takes an item. */
  public static final class Signalled {
    private Signalled() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.This Object subscriber) {
      return TaskHooks.tell(TaskSignal.SIGNALLED, subscriber, null);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.close(TaskSignal.ENDS, token);
    }
  }

  /** For one that takes the last signal. */
  public static final class Terminated {
    private Terminated() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.This Object subscriber) {
      return TaskHooks.tell(TaskSignal.SIGNALLED_LAST, subscriber, null);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.close(TaskSignal.ENDS, token);
    }
  }

  /** For a method by which the application feeds a stream of many items. */
  public static final class Emits {
    private Emits() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter() {
      return TaskHooks.tell(TaskSignal.EMITTING);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.close(TaskSignal.EMITTED, token);
    }
  }
}
