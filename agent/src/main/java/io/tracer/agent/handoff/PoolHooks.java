package io.tracer.agent.handoff;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.boot.TaskSignal;
import io.tracer.agent.hook.HookTable;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * Hooks for {@code ThreadPoolExecutor}, and for Tomcat's copy of it. A task begins and ends where
 * the worker asks for the next, since a worker from before attaching stays in its old loop.
 */
final class PoolHooks {
  private static final String JDK = "java.util.concurrent.ThreadPoolExecutor";
  private static final String TOMCAT = "org.apache.tomcat.util.threads.ThreadPoolExecutor";
  private static final String SPRING = "org.springframework.scheduling.concurrent.";
  private static final String PURPOSE = "the tasks of thread pools";

  private PoolHooks() {}

  static void addTo(HookTable table) {
    table.add(JDK, "execute", Submitted.class, PURPOSE);
    table.add(TOMCAT, "executeInternal", Submitted.class, PURPOSE);
    table.add(
        "java.util.concurrent.ScheduledThreadPoolExecutor",
        "delayedExecute",
        Submitted.class,
        PURPOSE);
    table.add(JDK + "$DiscardOldestPolicy", "rejectedExecution", Discarding.class, PURPOSE);
    table.add(JDK, "reject", Rejected.class, PURPOSE);
    // Tomcat catches its own handler's exception, and may then queue the task after all.
    table.add(TOMCAT, "reject", RejectedQuietly.class, PURPOSE);
    table.add(TOMCAT, "execute(Ljava/lang/Runnable;)V", RejectedByThrowing.class, PURPOSE);
    for (String pool : new String[] {JDK, TOMCAT}) {

      table.add(pool, "remove", Removed.class, PURPOSE);
      table.add(pool, "drainQueue", Drained.class, PURPOSE);
      table.add(pool, "addWorker", HandOffHooks.Detached.class, PURPOSE);
      table.add(pool + "$Worker", "<init>", WorkerBuilt.class, PURPOSE);
      table.add(pool, "runWorker", WorkerStarts.class, PURPOSE);
      table.add(pool, "getTask", NextTask.class, PURPOSE);
      table.add(pool, "beforeExecute", AboutToRun.class, PURPOSE);
      table.add(pool, "processWorkerExit", Idle.class, PURPOSE);
    }
    for (String override : new String[] {"ThreadPoolTaskExecutor$1", "ThreadPoolTaskScheduler$1"}) {
      table.add(SPRING + override, "beforeExecute", AboutToRun.class, PURPOSE);
    }
  }

  static final class Submitted {
    private Submitted() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object pool, @Advice.Argument(0) Object task) {
      TaskHooks.tell(TaskSignal.SUBMITTED, task, pool);
    }
  }

  static final class Rejected {
    private Rejected() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object pool, @Advice.Argument(0) Object task) {
      TaskHooks.tell(TaskSignal.REJECTED, task, pool);
    }
  }

  static final class RejectedQuietly {
    private RejectedQuietly() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object pool, @Advice.Argument(0) Object task) {
      TaskHooks.tell(TaskSignal.REJECTED, task, pool);
    }
  }

  static final class RejectedByThrowing {
    private RejectedByThrowing() {}

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(
        @Advice.This Object pool,
        @Advice.Argument(0) Object task,
        @Advice.Thrown @Nullable Throwable refusal) {
      if (refusal != null) {
        TaskHooks.tell(TaskSignal.REJECTED, task, pool);
      }
    }
  }

  static final class Removed {
    private Removed() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(
        @Advice.This Object pool, @Advice.Argument(0) Object task, @Advice.Return boolean removed) {
      if (removed) {
        TaskHooks.tell(TaskSignal.REMOVED, task, pool);
      }
    }
  }

  static final class Drained {
    private Drained() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object pool, @Advice.Return Object tasks) {
      TaskHooks.tell(TaskSignal.DRAINED, tasks, pool);
    }
  }

  static final class Discarding {
    private Discarding() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.Argument(1) Object pool) {
      TaskHooks.tell(TaskSignal.DISCARDING, pool, null);
    }
  }

  static final class WorkerBuilt {
    private WorkerBuilt() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(
        @Advice.This Object worker,
        @Advice.Argument(0) Object pool,
        @Advice.Argument(1) @Nullable Object firstTask) {
      if (firstTask != null) {
        TaskHooks.tell(TaskSignal.WORKER_BUILT, new Object[] {worker, firstTask}, pool);
      }
    }
  }

  static final class WorkerStarts {
    private WorkerStarts() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.Argument(0) Object worker) {
      TaskHooks.tell(TaskSignal.WORKER_STARTS, worker, null);
    }
  }

  static final class NextTask {
    private NextTask() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter() {
      TaskHooks.tell(TaskSignal.WORKER_IDLE);
    }

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object pool, @Advice.Return @Nullable Object task) {
      TaskHooks.tell(TaskSignal.WORKER_TAKES, task, pool);
    }
  }

  /** A worker that was idle when the agent attached gets its next task in code without hooks. */
  static final class AboutToRun {
    private AboutToRun() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object pool, @Advice.Argument(1) Object task) {
      TaskHooks.tell(TaskSignal.WORKER_RUNS, task, pool);
    }
  }

  static final class Idle {
    private Idle() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter() {
      TaskHooks.tell(TaskSignal.WORKER_IDLE);
    }
  }
}
