package io.tracer.agent.library.spring;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.follow.pool.PoolHooks;
import io.tracer.agent.follow.thread.JobHooks;
import io.tracer.agent.follow.thread.ThreadHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.ExternalKind;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.Role;
import java.lang.reflect.Method;
import java.util.Map;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Spring's mappings, routes and executors, and Spring Boot's launcher. */
public final class SpringLibrary implements Library {
  private static final String SCHEDULING = "org.springframework.scheduling.concurrent.";
  private static final String ROUTES = "the routes of Spring";
  private static final String BOOT_LOADER = "org.springframework.boot.loader.";

  @Override
  public void addRoles(RoleTable roles) {
    roles.add("methods with a Spring mapping", new MappingRule());
  }

  @Override
  public void addHandOffHooks(HookTable hooks) {
    hooks
        .add(
            "org.springframework.web.servlet.DispatcherServlet", "getHandler", Routed.class, ROUTES)
        .guarded();
    hooks
        .add(
            HookTarget.in(
                "org.springframework.web.reactive.DispatcherHandler",
                "handleRequestWith",
                "invokeHandler"),
            RoutedReactively.class,
            ROUTES)
        .guarded();
    ThreadHooks.detach(hooks, HookTarget.in(SCHEDULING + "ReschedulingRunnable", "schedule"));
    JobHooks.addJob(hooks, SCHEDULING + "ReschedulingRunnable", "run");
    // From Spring 6.1 on, these pools override the method without calling the JDK's.
    for (String pool : new String[] {"ThreadPoolTaskExecutor$1", "ThreadPoolTaskScheduler$1"}) {
      hooks
          .add(SCHEDULING + pool, "beforeExecute", PoolHooks.AboutToRun.class, PoolHooks.PURPOSE)
          .optional();
    }
  }

  @Override
  public void addStepHooks(HookTable hooks, ExternalKind kind) {
    if (kind == ExternalKind.MESSAGES) {
      SpringListenerHooks.addTo(hooks);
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

  /** Only the first dispatch counts, so that an error page does not replace the request's route. */
  static final class Routed {
    private Routed() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Argument(0) Object request, @Advice.Return @Nullable Object chain)
        throws Exception {
      if (RequestHooks.isInRequest()
          && "REQUEST".equals(String.valueOf(Getters.get(request, "getDispatcherType")))) {
        RequestHooks.route(
            Getters.get(request, "getServletContext", "getContextPath"),
            Getters.lookUp(
                request,
                "getAttribute",
                "org.springframework.web.servlet.HandlerMapping.bestMatchingPattern"));
        Object handler = Getters.get(chain, "getHandler");
        if (handler != null && handler.getClass().getName().endsWith(".HandlerMethod")) {
          RequestHooks.handler((Method) Getters.get(handler, "getMethod"));
        }
      }
    }
  }

  static final class RoutedReactively {
    private RoutedReactively() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) Object exchange, @Advice.Argument(1) Object handler)
        throws Exception {
      Map<?, ?> attributes =
          RequestHooks.isInRequest() ? (Map<?, ?>) Getters.get(exchange, "getAttributes") : null;
      if (attributes != null) {
        RequestHooks.route(
            attributes.get("org.springframework.web.reactive.HandlerMapping.bestMatchingPattern"));
        if (handler.getClass().getName().endsWith(".HandlerMethod")) {
          RequestHooks.handler((Method) Getters.get(handler, "getMethod"));
        }
      }
    }
  }
}
