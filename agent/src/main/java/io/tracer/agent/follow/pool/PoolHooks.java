package io.tracer.agent.follow.pool;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.follow.thread.ThreadHooks;
import io.tracer.agent.hook.Hook;
import io.tracer.agent.hook.HookTable;
import java.util.Arrays;
import java.util.List;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * Hooks for {@code ThreadPoolExecutor}, and for libraries' copies of it. A task begins and ends
 * where the worker asks for the next, since a worker from before attaching stays in its old loop.
 */
public final class PoolHooks {
  public static final String JDK = "java.util.concurrent.ThreadPoolExecutor";
  public static final String PURPOSE = "the tasks of thread pools";

  private PoolHooks() {}

  public static void addTo(HookTable table) {
    table.add(JDK, "execute", Submitted.class, PURPOSE);

    table.add(
        "java.util.concurrent.ScheduledThreadPoolExecutor",
        "delayedExecute",
        Submitted.class,
        PURPOSE);
    table.add(JDK + "$DiscardOldestPolicy", "rejectedExecution", Discarding.class, PURPOSE);
    table.add(JDK, "reject", Rejected.class, PURPOSE);
    addWorkerHooks(table, JDK);
  }

  /** Hooks what a copy of the JDK's pool shares with it, but for taking and refusing tasks. */
  public static List<Hook> addWorkerHooks(HookTable table, String pool) {
    return Arrays.asList(
        table.add(pool, "remove", Removed.class, PURPOSE),
        table.add(pool, "drainQueue", Drained.class, PURPOSE),
        table.add(pool, "addWorker", ThreadHooks.Detached.class, PURPOSE),
        table.add(pool + "$Worker", "<init>", WorkerBuilt.class, PURPOSE),
        table.add(pool, "runWorker", WorkerStarts.class, PURPOSE),
        table.add(pool, "getTask", NextTask.class, PURPOSE),
        table.add(pool, "beforeExecute", AboutToRun.class, PURPOSE),
        table.add(pool, "processWorkerExit", Idle.class, PURPOSE));
  }

  /** For a method of a pool whose first argument is a task. */
  public static final class Submitted {
    private Submitted() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object pool, @Advice.Argument(0) Object task) {
      TaskHooks.pools.submitted(task, pool);
    }
  }

  static final class Rejected {
    private Rejected() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object pool, @Advice.Argument(0) Object task) {
      TaskHooks.pools.rejected(task, pool);
    }
  }

  static final class Removed {
    private Removed() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(
        @Advice.This Object pool, @Advice.Argument(0) Object task, @Advice.Return boolean removed) {
      if (removed) {
        TaskHooks.pools.removed(task, pool);
      }
    }
  }

  static final class Drained {
    private Drained() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object pool, @Advice.Return List<?> tasks) {
      TaskHooks.pools.drained(tasks, pool);
    }
  }

  static final class Discarding {
    private Discarding() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.Argument(1) Object pool) {
      TaskHooks.pools.discardsOldest(pool);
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
        TaskHooks.pools.workerBuilt(worker, firstTask, pool);
      }
    }
  }

  static final class WorkerStarts {
    private WorkerStarts() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.Argument(0) Object worker) {
      TaskHooks.pools.workerStarts(worker);
    }
  }

  static final class NextTask {
    private NextTask() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter() {
      TaskHooks.pools.workerIdle();
    }

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object pool, @Advice.Return @Nullable Object task) {
      if (task != null) {
        TaskHooks.pools.workerTakes(task, pool);
      }
    }
  }

  /** A worker that was idle when the agent attached gets its next task in code without hooks. */
  public static final class AboutToRun {
    private AboutToRun() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object pool, @Advice.Argument(1) Object task) {
      TaskHooks.pools.workerRuns(task, pool);
    }
  }

  static final class Idle {
    private Idle() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter() {
      TaskHooks.pools.workerIdle();
    }
  }
}
