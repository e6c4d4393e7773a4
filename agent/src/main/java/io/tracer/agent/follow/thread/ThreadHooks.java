package io.tracer.agent.follow.thread;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.hook.Hook;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import net.bytebuddy.asm.Advice;

/** Hooks for the methods that start threads or repeat tasks. */
public final class ThreadHooks {

  private ThreadHooks() {}

  public static void addTo(HookTable table) {
    table.add(
        "java.lang.VirtualThread",
        "start(Ljdk/internal/vm/ThreadContainer;)V",
        VirtualThreadStarts.class,
        "the origins of virtual threads");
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

  public static final class Detached {
    private Detached() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter() {
      return TaskHooks.threads.detach();
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.threads.reattach(token);
    }
  }

  static final class VirtualThreadStarts {
    private VirtualThreadStarts() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object thread, @Advice.FieldValue("state") int state) {
      if (state == 0) { // Not started before.
        TaskHooks.threads.virtualThreadStarts((Thread) thread);
      }
    }
  }
}
