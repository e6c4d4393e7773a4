package io.tracer.agent.library.netty;

import io.tracer.agent.handoff.HandOffHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.library.Library;

/** Netty's event loops and timer, also in the copies that other libraries bundle. */
public final class NettyLibrary implements Library {
  private static final String NETTY = "io.netty.";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    startsWorker(
        hooks, "util.concurrent.SingleThreadEventExecutor", "doStartThread", "startThread");
    startsWorker(hooks, "util.concurrent.GlobalEventExecutor", "startThread");
    startsWorker(hooks, "util.HashedWheelTimer", "start");
  }

  private static void startsWorker(HookTable hooks, String className, String... methods) {
    HandOffHooks.detach(hooks, HookTarget.in(NETTY + className, methods).orRelocated(NETTY));
  }
}
