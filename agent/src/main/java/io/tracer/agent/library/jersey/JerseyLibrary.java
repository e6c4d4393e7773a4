package io.tracer.agent.library.jersey;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.library.Library;
import java.util.List;
import net.bytebuddy.asm.Advice;

/** Jersey's routes, and so Dropwizard's. */
public final class JerseyLibrary implements Library {

  @Override
  public void addHandOffHooks(HookTable hooks) {
    hooks
        .add(
            "org.glassfish.jersey.server.internal.routing.RoutingStage",
            "apply",
            Routed.class,
            "the routes of Jersey")
        .guarded();
  }

  /** The templates are listed from the method up to its class. */
  static final class Routed {
    private Routed() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Argument(0) Object context) throws Exception {
      Object routing = RequestHooks.isInRequest() ? Getters.get(context, "routingContext") : null;
      List<?> templates =
          Getters.get(routing, "getMatchedResourceMethod") == null
              ? null
              : (List<?>) Getters.get(routing, "getMatchedTemplates");
      if (templates != null) {
        String base = String.valueOf(Getters.get(routing, "getBaseUri", "getPath"));
        // The base is spelled as the client sent it, with any parameters.
        String route = base.indexOf(';') < 0 ? base : base.replaceAll(";[^/]*", "");
        for (int i = templates.size() - 1; i >= 0; i--) {
          route =
              RequestHooks.joined(
                  route, String.valueOf(Getters.get(templates.get(i), "getTemplate")));
        }
        RequestHooks.route(route);
      }
    }
  }
}
