package io.tracer.agent.handoff;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.boot.TaskSignal;
import io.tracer.agent.hook.HookTable;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** The hooks that follow work across threads. Those for threads and timers are here. */
public final class HandOffHooks {
  private static final String TIMERS = "the tasks of timers";

  /** Methods that start a worker or repeat a task. Neither works for the call that got there. */
  private static final String[] DETACHING = {
    "java.util.concurrent.ScheduledThreadPoolExecutor#scheduleAtFixedRate",
    "java.util.concurrent.ScheduledThreadPoolExecutor#scheduleWithFixedDelay",
    "java.util.concurrent.ForkJoinPool#scheduleAtFixedRate",
    "java.util.concurrent.ForkJoinPool#scheduleWithFixedDelay",
    "org.springframework.scheduling.concurrent.ReschedulingRunnable#schedule",
    "kotlinx.coroutines.scheduling.CoroutineScheduler#createNewWorker",
    "kotlinx.coroutines.DefaultExecutor#createThreadSync",
    "io.netty.util.concurrent.SingleThreadEventExecutor#doStartThread",
    "io.netty.util.concurrent.GlobalEventExecutor#startThread",
    "io.netty.util.HashedWheelTimer#start",
    "org.eclipse.jetty.util.thread.QueuedThreadPool#startThread",
    "org.jboss.threads.EnhancedQueueExecutor#doStartThread"
  };

  private HandOffHooks() {}

  public static void addTo(HookTable table) {
    PoolHooks.addTo(table);
    ForkJoinHooks.addTo(table);
    StageHooks.addTo(table);
    CoroutineHooks.addTo(table);
    table.add(
        "java.lang.VirtualThread",
        "start(Ljdk/internal/vm/ThreadContainer;)V",
        VirtualThreadStarts.class,
        "the origins of virtual threads");
    table.add("java.util.Timer", "sched", Scheduled.class, TIMERS);
    // A timer's loop calls its tasks itself. These are its steps just before and just after.
    table.add("java.util.TaskQueue", "removeMin", TimerFires.class, TIMERS);
    table.add("java.util.TaskQueue", "isEmpty", PoolHooks.Idle.class, TIMERS);
    for (String method : DETACHING) {
      int hash = method.indexOf('#');
      table.add(
          method.substring(0, hash),
          method.substring(hash + 1),
          Detached.class,
          "the difference between a pool's workers and its tasks");
    }
  }

  static final class Detached {
    private Detached() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter() {
      return TaskHooks.tell(TaskSignal.DETACH);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.close(TaskSignal.REATTACH, token);
    }
  }

  static final class VirtualThreadStarts {
    private VirtualThreadStarts() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object thread, @Advice.FieldValue("state") int state) {
      if (state == 0) { // Not started before.
        TaskHooks.tell(TaskSignal.VIRTUAL_THREAD_STARTS, thread, null);
      }
    }
  }

  static final class Scheduled {
    private Scheduled() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.Argument(0) Object task, @Advice.Argument(2) long period) {
      if (period == 0) {
        TaskHooks.tell(TaskSignal.SCHEDULED, task, null);
      }
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(
        @Advice.Argument(0) Object task,
        @Advice.Argument(2) long period,
        @Advice.Thrown @Nullable Throwable refusal) {
      if (period == 0 && refusal != null) {
        TaskHooks.tell(TaskSignal.UNSCHEDULED, task, null);
      }
    }
  }

  /** Also sees a cancelled task go, which then ends at once. */
  static final class TimerFires {
    private TimerFires() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.FieldValue("queue") Object[] heap) {
      TaskHooks.tell(TaskSignal.TIMER_FIRES, heap[1], null);
    }
  }
}
