package io.tracer.agent.follow.fork;

import io.tracer.agent.boot.Jvm;
import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.hook.HookTable;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * Hooks for fork/join pools, and so for parallel streams. They sit where the pool is known, rather
 * than in its queues, so that the virtual threads' scheduler can be left alone.
 */
public final class ForkJoinHooks {
  private static final String POOL = "java.util.concurrent.ForkJoinPool";
  private static final String TASK = "java.util.concurrent.ForkJoinTask";
  private static final String PURPOSE = "fork/join tasks";

  private ForkJoinHooks() {}

  public static void addTo(HookTable table) {
    table.add(TASK, "fork", Forked.class, PURPOSE);
    table.add(TASK, "doExec", Runs.class, PURPOSE);
    table.add(TASK, "tryUnfork", Unforked.class, PURPOSE);
    table.add(TASK, "reinitialize", Reset.class, PURPOSE);
    table.add(POOL, Jvm.JAVA_8 ? "externalPush" : "externalSubmit", Submitted.class, PURPOSE);
    table.add(POOL, "scheduleDelayedTask", Submitted.class, PURPOSE).sinceJava(25);
    table.add(POOL, "poolSubmit", SubmittedAfterFlag.class, PURPOSE).sinceJava(19);
  }

  static final class Forked {
    private Forked() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object task) {
      TaskHooks.forks.forked(task, null);
    }
  }

  static final class Unforked {
    private Unforked() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object task, @Advice.Return boolean takenBack) {
      if (takenBack) {
        TaskHooks.forks.willNotRun(task, null);
      }
    }
  }

  /** A task that its pool has cancelled at shutdown is still pending when it is used again. */
  static final class Reset {
    private Reset() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object task) {
      TaskHooks.forks.willNotRun(task, null);
    }
  }

  static final class Submitted {
    private Submitted() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(
        @Advice.Argument(0) Object task, @Advice.FieldValue("factory") Object factory) {
      TaskHooks.forks.forked(task, factory);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(
        @Advice.Argument(0) Object task,
        @Advice.FieldValue("factory") Object factory,
        @Advice.Thrown @Nullable Throwable refusal) {
      if (refusal != null) {
        TaskHooks.forks.willNotRun(task, factory);
      }
    }
  }

  static final class SubmittedAfterFlag {
    private SubmittedAfterFlag() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(
        @Advice.Argument(1) Object task, @Advice.FieldValue("factory") Object factory) {
      TaskHooks.forks.forked(task, factory);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(
        @Advice.Argument(1) Object task,
        @Advice.FieldValue("factory") Object factory,
        @Advice.Thrown @Nullable Throwable refusal) {
      if (refusal != null) {
        TaskHooks.forks.willNotRun(task, factory);
      }
    }
  }

  /** For the method that runs any object which was handed off as a fork. */
  public static final class Runs {
    private Runs() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.This Object task) {
      return TaskHooks.forks.runs(task);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.end(token);
    }
  }
}
