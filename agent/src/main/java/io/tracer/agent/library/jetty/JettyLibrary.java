package io.tracer.agent.library.jetty;

import io.tracer.agent.follow.thread.ThreadHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.library.Library;

/** Jetty's requests, pool and launcher. */
public final class JettyLibrary implements Library {
  @Override
  public void addHandOffHooks(HookTable hooks) {
    JettyRequestHooks.addTo(hooks);
    ThreadHooks.detach(
        hooks, in("org.eclipse.jetty.util.thread.QueuedThreadPool", "startThread", "startThreads"));
  }

  @Override
  public void addConventions(Conventions conventions) {
    conventions.launchers.add("org.eclipse.jetty.start.");
    conventions.launchers.add("org.eclipse.jetty.runner.");
  }

  /** Servers such as WireMock's bring a relocated copy. */
  static HookTarget in(String className, String... methods) {
    return HookTarget.in(className, methods).orRelocated("org.eclipse.jetty.");
  }
}
