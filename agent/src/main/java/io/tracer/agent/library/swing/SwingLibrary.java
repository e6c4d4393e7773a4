package io.tracer.agent.library.swing;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.follow.fork.ForkJoinHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.library.Library;
import net.bytebuddy.asm.Advice;

/** The event queue of AWT and Swing. Each {@code invokeLater} makes an event that runs once. */
public final class SwingLibrary implements Library {
  private static final String EVENT = "java.awt.event.InvocationEvent";
  private static final String PURPOSE = "the work of invokeLater";

  /** All the other constructors end in this one. */
  private static final String CONSTRUCTOR =
      "<init>(Ljava/lang/Object;ILjava/lang/Runnable;Ljava/lang/Object;Ljava/lang/Runnable;Z)V";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    hooks.add(EVENT, CONSTRUCTOR, Built.class, PURPOSE);
    hooks.add(EVENT, "dispatch", ForkJoinHooks.Runs.class, PURPOSE);
  }

  static final class Built {
    private Built() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object event) {
      TaskHooks.forks.forked(event, null);
    }
  }
}
