package io.tracer.agent.library.spring;

import io.tracer.agent.handoff.HandOffHooks;
import io.tracer.agent.handoff.PoolHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.Role;

/** Spring's mappings and executors, and Spring Boot's launcher. */
public final class SpringLibrary implements Library {
  private static final String SCHEDULING = "org.springframework.scheduling.concurrent.";
  private static final String BOOT_LOADER = "org.springframework.boot.loader.";

  @Override
  public void addRoles(RoleTable roles) {
    roles.add("methods with a Spring mapping", new MappingRule());
  }

  @Override
  public void addHandOffHooks(HookTable hooks) {
    HandOffHooks.detach(hooks, HookTarget.in(SCHEDULING + "ReschedulingRunnable", "schedule"));
    // From Spring 6.1 on, these pools override the method without calling the JDK's.
    for (String pool : new String[] {"ThreadPoolTaskExecutor$1", "ThreadPoolTaskScheduler$1"}) {
      hooks
          .add(SCHEDULING + pool, "beforeExecute", PoolHooks.AboutToRun.class, PoolHooks.PURPOSE)
          .optional();
    }
  }

  @Override
  public void addConventions(Conventions conventions) {
    conventions.launchers.add(BOOT_LOADER);
    conventions.namingLaunchers.add(
        new Conventions.NamingLauncher(BOOT_LOADER, "loader.main", "Start-Class"));
    conventions.applicationFolders.add("BOOT-INF/classes");
  }

  /** Matches {@code RequestMapping}, {@code GetMapping} and their like. */
  private static final class MappingRule extends RoleTable.RoleRule {
    MappingRule() {
      super(Role.REQUEST, Role.Basis.MAPPING);
    }

    @Override
    protected boolean matches(ClassOutline.Member method, MethodFacts facts) {
      for (int i = 0; i < facts.annotations.size(); i++) {
        String annotation = facts.annotations.get(i);
        if (annotation.startsWith("org.springframework.web.bind.annotation.")
            && annotation.endsWith("Mapping")) {
          return true;
        }
      }
      return false;
    }
  }
}
