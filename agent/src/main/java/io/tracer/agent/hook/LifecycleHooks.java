package io.tracer.agent.hook;

import io.tracer.agent.boot.Hub;
import net.bytebuddy.asm.Advice;

/**
 * Makes the JDK tell {@link Hub} when a thread starts, is renamed or ends, and when the JVM ends.
 */
public final class LifecycleHooks {
  private static final String THREAD = "java.lang.Thread";
  private static final String VIRTUAL_THREAD = "java.lang.VirtualThread";
  private static final String SHUTDOWN = "java.lang.Shutdown";
  private static final String THREAD_ENDS = "the ends of threads";
  private static final String LAST_CALLS = "the last calls of shutdown hooks";

  private final Hook halt;
  private final Hook shutdown;

  /** Adds the hooks to the table. */
  public LifecycleHooks(HookTable table) {
    table.add(THREAD, "start", Starting.class, "threads that run no traced code");
    table.add(THREAD, "setName", Renamed.class, "the later names of threads");
    table.add(
        HookTarget.in(THREAD, "exit", "cleanup"),
        Ended.class,
        THREAD_ENDS); // OpenJ9 has the latter.
    table.add(
        HookTarget.in(VIRTUAL_THREAD, "afterDone", "afterTerminate"), Ending.class, THREAD_ENDS);
    // Every exit, signal and halt comes here, and shutdown hooks have run by then.
    halt = table.add(SHUTDOWN, "halt", Halting.class, LAST_CALLS);
    // This runs instead after the last thread that is no daemon.
    shutdown = table.add(SHUTDOWN, "shutdown", ShutDown.class, LAST_CALLS);
  }

  /** Tells whether the agent will learn that the JVM ends. */
  public boolean seesJvmEnd() {
    return halt.applied && shutdown.applied;
  }

  static final class Starting {
    private Starting() {}

    @Advice.OnMethodEnter
    static void enter(@Advice.This Object thread) {
      Hub.threadStarting((Thread) thread);
    }
  }

  static final class Renamed {
    private Renamed() {}

    @Advice.OnMethodExit
    static void exit(@Advice.This Object thread) {
      Hub.threadRenamed((Thread) thread);
    }
  }

  static final class Ending {
    private Ending() {}

    @Advice.OnMethodEnter
    static void enter(@Advice.This Object thread) {
      Hub.threadEnding((Thread) thread);
    }
  }

  static final class Ended {
    private Ended() {}

    @Advice.OnMethodExit
    static void exit(@Advice.This Object thread) {
      Hub.threadEnding((Thread) thread);
    }
  }

  static final class Halting {
    private Halting() {}

    @Advice.OnMethodEnter
    static void enter() {
      Hub.jvmEnding();
    }
  }

  static final class ShutDown {
    private ShutDown() {}

    @Advice.OnMethodExit
    static void exit() {
      Hub.jvmEnding();
    }
  }
}
