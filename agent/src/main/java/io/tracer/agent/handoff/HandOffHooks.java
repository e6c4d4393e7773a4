package io.tracer.agent.handoff;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.boot.TaskSignal;
import io.tracer.agent.hook.Hook;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * The hooks that follow work through the JDK's threads and executors. Those for threads and timers
 * are here.
 */
public final class HandOffHooks {
  private static final String TIMERS = "the tasks of timers";

  private HandOffHooks() {}

  public static void addTo(HookTable table) {
    PoolHooks.addTo(table);
    ItemHooks.addTo(table);
    JobHooks.addTo(table);
    table.followsRunnables = true;
    ForkJoinHooks.addTo(table);
    StageHooks.addTo(table);

    table.add(
        "java.lang.VirtualThread",
        "start(Ljdk/internal/vm/ThreadContainer;)V",
        VirtualThreadStarts.class,
        "the origins of virtual threads");
    table.add("java.util.Timer", "sched", Scheduled.class, TIMERS);
    // A timer's loop calls its tasks itself. These are its steps just before and just after.
    table.add("java.util.TaskQueue", "removeMin", TimerFires.class, TIMERS);
    table.add("java.util.TaskQueue", "isEmpty", PoolHooks.Idle.class, TIMERS);
    for (String method : new String[] {"scheduleAtFixedRate", "scheduleWithFixedDelay"}) {
      detach(table, HookTarget.in("java.util.concurrent.ScheduledThreadPoolExecutor", method));
      detach(table, HookTarget.in("java.util.concurrent.ForkJoinPool", method)).sinceJava(25);
    }
  }

  /** Hooks a method that starts a worker or repeats a task. Neither works for the calling code. */
  public static Hook detach(HookTable table, HookTarget target) {
    return table.add(
        target, Detached.class, "the difference between a pool's workers and its tasks");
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
