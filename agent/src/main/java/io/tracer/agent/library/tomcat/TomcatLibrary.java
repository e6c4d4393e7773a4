package io.tracer.agent.library.tomcat;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.follow.pool.PoolHooks;
import io.tracer.agent.hook.Hook;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.ExternalKind;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Tomcat's requests and launcher, and its copy of the JDK's thread pool. */
public final class TomcatLibrary implements Library {
  private static final String POOL = "org.apache.tomcat.util.threads.ThreadPoolExecutor";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    TomcatRequestHooks.addTo(hooks);
    List<Hook> ofTheCopy = new ArrayList<>(PoolHooks.addWorkerHooks(hooks, POOL));
    ofTheCopy.add(hooks.add(POOL, "executeInternal", PoolHooks.Submitted.class, PoolHooks.PURPOSE));
    // Tomcat catches its own handler's exception, and may then queue the task after all.
    ofTheCopy.add(hooks.add(POOL, "reject", RejectedQuietly.class, PoolHooks.PURPOSE));
    hooks.add(POOL, "execute(Ljava/lang/Runnable;)V", RejectedByThrowing.class, PoolHooks.PURPOSE);
    for (Hook hook : ofTheCopy) {
      hook.optionalIfItExtends(PoolHooks.JDK); // As it did before 2021.
    }
  }

  @Override
  public void addStepHooks(HookTable hooks, ExternalKind kind) {
    if (kind == ExternalKind.HTTP) {
      TomcatRequestHooks.addLinksTo(hooks);
    }
  }

  @Override
  public void addConventions(Conventions conventions) {
    conventions.launchers.add("org.apache.catalina.startup.");
  }

  static final class RejectedQuietly {
    private RejectedQuietly() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object pool, @Advice.Argument(0) Object task) {
      TaskHooks.pools.rejected(task, pool);
    }
  }

  static final class RejectedByThrowing {
    private RejectedByThrowing() {}

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(
        @Advice.This Object pool,
        @Advice.Argument(0) Object task,
        @Advice.Thrown @Nullable Throwable refusal) {
      if (refusal != null) {
        TaskHooks.pools.rejected(task, pool);
      }
    }
  }
}
