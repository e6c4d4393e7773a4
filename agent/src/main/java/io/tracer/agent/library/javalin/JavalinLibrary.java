package io.tracer.agent.library.javalin;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.library.Library;
import net.bytebuddy.asm.Advice;

/** Javalin's routes. Its requests are Jetty's. */
public final class JavalinLibrary implements Library {

  @Override
  public void addHandOffHooks(HookTable hooks) {
    hooks
        .add(
            "io.javalin.http.servlet.JavalinServletContext",
            "update",
            Routes.class,
            "the routes of Javalin")
        .guarded();
  }

  /** What runs before and after a handler is an endpoint too. */
  static final class Routes {
    private Routes() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) Object matched) throws Exception {
      Object inner =
          matched.getClass().getName().endsWith("ParsedEndpoint")
              ? JdkFields.named(matched, "endpoint")
              : null; // Version 6.
      Object endpoint = inner == null ? matched : inner;
      if (RequestHooks.isInRequest()
          && Boolean.TRUE.equals(
              Getters.get(JdkFields.named(endpoint, "method"), "isHttpMethod"))) {
        RequestHooks.route(JdkFields.named(endpoint, "path"));
      }
    }
  }
}
