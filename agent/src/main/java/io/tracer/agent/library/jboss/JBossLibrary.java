package io.tracer.agent.library.jboss;

import io.tracer.agent.follow.thread.ThreadHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.library.Library;

/** JBoss Threads, which Undertow and Quarkus run on, and WildFly's launcher. */
public final class JBossLibrary implements Library {
  @Override
  public void addHandOffHooks(HookTable hooks) {
    ThreadHooks.detach(
        hooks, HookTarget.in("org.jboss.threads.EnhancedQueueExecutor", "doStartThread"));
  }

  @Override
  public void addConventions(Conventions conventions) {
    conventions.launchers.add("org.jboss.modules.");
  }
}
