package io.tracer.agent.library.servlet;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.Role;
import java.util.Arrays;
import java.util.List;
import net.bytebuddy.asm.Advice;

/** Servlets, in {@code javax} and in {@code jakarta}. */
public final class ServletLibrary implements Library {
  private static final String ROUTES = "the routes of servlets";
  private static final List<String> SERVICE_DESCRIPTORS =
      Arrays.asList(
          "(Ljavax/servlet/ServletRequest;Ljavax/servlet/ServletResponse;)V",
          "(Ljakarta/servlet/ServletRequest;Ljakarta/servlet/ServletResponse;)V");

  @Override
  public void addRoles(RoleTable roles) {
    roles.add("a servlet's service method", new ServiceRule());
  }

  @Override
  public void addHandOffHooks(HookTable hooks) {
    hooks
        .add(
            "javax.servlet.http.HttpServlet",
            "service" + SERVICE_DESCRIPTORS.get(0),
            Routed.class,
            ROUTES)
        .guarded();
    hooks
        .add(
            "jakarta.servlet.http.HttpServlet",
            "service" + SERVICE_DESCRIPTORS.get(1),
            Routed.class,
            ROUTES)
        .guarded();
  }

  @Override
  public void addConventions(Conventions conventions) {
    conventions.applicationFolders.add("WEB-INF/classes");
  }

  /** The signature is proof enough, and needs no look at the supertypes. */
  private static final class ServiceRule extends RoleTable.RoleRule {
    ServiceRule() {
      super(Role.REQUEST, Role.Basis.ENTRY);
    }

    @Override
    protected boolean matches(ClassOutline.Member method, MethodFacts facts) {
      return method.name.equals("service") && SERVICE_DESCRIPTORS.contains(method.descriptor);
    }
  }

  /** A mapping that takes all requests is a framework's, which has routes of its own. */
  static final class Routed {
    private Routed() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) Object request) throws Exception {
      try {
        Object pattern =
            RequestHooks.isInRequest()
                ? Getters.get(request, "getHttpServletMapping", "getPattern")
                : null;
        if (pattern != null
            && !pattern.equals("/")
            && !pattern.equals("/*")
            && "REQUEST".equals(String.valueOf(Getters.get(request, "getDispatcherType")))) {
          // The request's own context path is spelled as the client sent it, with any parameters.
          RequestHooks.route(Getters.get(request, "getServletContext", "getContextPath"), pattern);
        }
      } catch (NoSuchMethodException beforeServlet4) {
        // Those do not tell their mapping.
      }
    }
  }
}
