package io.tracer.agent.library.netty;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.boot.TaskSignal;
import io.tracer.agent.handoff.HandOffHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.library.Library;
import net.bytebuddy.asm.Advice;

/**
 * Netty's requests, futures, event loops and timer, also in the copies that other libraries bundle.
 */
public final class NettyLibrary implements Library {
  private static final String NETTY = "io.netty.";
  private static final String LISTENERS = "the listeners of Netty's futures";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    startsWorker(
        hooks, "util.concurrent.SingleThreadEventExecutor", "doStartThread", "startThread");
    startsWorker(hooks, "util.concurrent.GlobalEventExecutor", "startThread");
    startsWorker(hooks, "util.HashedWheelTimer", "start");
    NettyHttp1Hooks.addTo(hooks);
    NettyHttp2Hooks.addTo(hooks);
    hooks.add(in("util.concurrent.DefaultPromise", "addListener"), Listens.class, LISTENERS);
    hooks.add(in("util.concurrent.DefaultPromise", "notifyListener0"), Notifies.class, LISTENERS);
  }

  /** Takes a class name without Netty's own package. */
  static HookTarget in(String className, String... methods) {
    return HookTarget.in(NETTY + className, methods).orRelocated(NETTY);
  }

  private static void startsWorker(HookTable hooks, String className, String... methods) {
    HandOffHooks.detach(hooks, in(className, methods));
  }

  static final class Listens {
    private Listens() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object future, @Advice.Argument(0) Object listener) {
      TaskHooks.tell(TaskSignal.REGISTERED, listener, future);
    }
  }

  static final class Notifies {
    private Notifies() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.Argument(0) Object future, @Advice.Argument(1) Object listener) {
      return TaskHooks.tell(TaskSignal.SIGNALLED_LAST, listener, future);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.close(TaskSignal.ENDS, token);
    }
  }
}
