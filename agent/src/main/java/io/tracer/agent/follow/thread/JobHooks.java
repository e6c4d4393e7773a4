package io.tracer.agent.follow.thread;

import io.tracer.agent.boot.RunHooks;
import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.hook.Hook;
import io.tracer.agent.hook.HookTable;
import net.bytebuddy.asm.Advice;

/** Hooks that mark each run of a periodic task as a job. */
public final class JobHooks {
  private static final String PURPOSE = "the runs of periodic tasks";

  private JobHooks() {}

  public static void addTo(HookTable table) {
    addJob(table, "java.util.concurrent.FutureTask", "runAndReset");
    table.add("java.util.TaskQueue", "rescheduleMin", TimerRepeats.class, PURPOSE);
    table
        .add(
            "java.util.concurrent.DelayScheduler$ScheduledForkJoinTask",
            "compute",
            RunsIfPeriodic.class,
            PURPOSE)
        .sinceJava(25);
  }

  /** Makes a job of each call of this method. */
  public static Hook addJob(HookTable table, String className, String method) {
    return table.add(className, method, Runs.class, PURPOSE);
  }

  static final class Runs {
    private Runs() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter() {
      return RunHooks.beginJob();
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      RunHooks.end(token);
    }
  }

  static final class RunsIfPeriodic {
    private RunsIfPeriodic() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.FieldValue("nextDelay") long period) {
      return period == 0 ? 0 : RunHooks.beginJob();
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      RunHooks.end(token);
    }
  }

  /** A timer moves a periodic task to its next time just before it runs it. */
  static final class TimerRepeats {
    private TimerRepeats() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter() {
      TaskHooks.pools.timerRepeats();
    }
  }
}
