package io.tracer.agent.library.micronaut;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.Role;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.asm.Advice;

/** Micronaut's mappings and routes. Its requests are Netty's. */
public final class MicronautLibrary implements Library {
  @Override
  public void addRoles(RoleTable roles) {
    List<String> annotations = new ArrayList<>();
    for (String method :
        new String[] {"Get", "Post", "Put", "Delete", "Patch", "Head", "Options"}) {
      annotations.add("io.micronaut.http.annotation." + method);
    }
    roles.add(
        "methods with a Micronaut mapping",
        new RoleTable.AnnotationRule(Role.REQUEST, Role.Basis.MAPPING, annotations));
  }

  @Override
  public void addHandOffHooks(HookTable hooks) {
    hooks
        .add(
            "io.micronaut.http.server.RouteExecutor",
            "setRouteAttributes(Lio/micronaut/http/HttpRequest;Lio/micronaut/web/router/UriRouteMatch;)V",
            Routes.class,
            "the routes of Micronaut")
        .guarded();
  }

  static final class Routes {
    private Routes() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(1) Object match) throws Exception {
      if (RequestHooks.isInRequest()) {
        RequestHooks.route(Getters.get(match, "getRouteInfo|getRoute", "getUriMatchTemplate"));
      }
    }
  }
}
