package io.tracer.agent.follow.pool;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.hook.HookTable;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Hooks for {@code java.util.Timer}. */
public final class TimerHooks {
  private static final String PURPOSE = "the tasks of timers";

  private TimerHooks() {}

  public static void addTo(HookTable table) {
    table.add("java.util.Timer", "sched", Scheduled.class, PURPOSE);
    // A timer's loop calls its tasks itself. These are its steps just before and just after.
    table.add("java.util.TaskQueue", "removeMin", TimerFires.class, PURPOSE);
    table.add("java.util.TaskQueue", "isEmpty", PoolHooks.Idle.class, PURPOSE);
  }

  static final class Scheduled {
    private Scheduled() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.Argument(0) Object task, @Advice.Argument(2) long period) {
      if (period == 0) {
        TaskHooks.pools.scheduled(task);
      }
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(
        @Advice.Argument(0) Object task,
        @Advice.Argument(2) long period,
        @Advice.Thrown @Nullable Throwable refusal) {
      if (period == 0 && refusal != null) {
        TaskHooks.pools.scheduleRefused(task);
      }
    }
  }

  /** Also sees a cancelled task go, which then ends at once. */
  static final class TimerFires {
    private TimerFires() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.FieldValue("queue") Object[] heap) {
      TaskHooks.pools.timerFires(heap[1]);
    }
  }
}
