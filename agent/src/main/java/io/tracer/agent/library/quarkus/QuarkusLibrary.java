package io.tracer.agent.library.quarkus;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.library.Library;
import net.bytebuddy.asm.Advice;

/**
 * The routes of Quarkus REST, and how Quarkus packages an application. Its requests are Netty's.
 */
public final class QuarkusLibrary implements Library {
  private static final String BOOTSTRAP = "io.quarkus.bootstrap.";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    hooks
        .add(
            "org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext",
            "restart(Lorg/jboss/resteasy/reactive/server/mapping/RuntimeResource;Z)V",
            Routes.class,
            "the routes of Quarkus")
        .guarded();
  }

  @Override
  public void addConventions(Conventions conventions) {
    conventions.addBundledLauncher(new Conventions.NamingLauncher("io.quarkus.runner.", "", ""));
    conventions.launchers.add(BOOTSTRAP);
    conventions.applicationJarFolders.put(BOOTSTRAP, "app");
    conventions.generatedJars.add("generated-bytecode.jar");
  }

  static final class Routes {
    private Routes() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) Object resource) throws Exception {
      if (RequestHooks.isInRequest()) {
        RequestHooks.route(
            JdkFields.named(Getters.get(resource, "getClassPath"), "template"),
            JdkFields.named(Getters.get(resource, "getPath"), "template"));
      }
    }
  }
}
