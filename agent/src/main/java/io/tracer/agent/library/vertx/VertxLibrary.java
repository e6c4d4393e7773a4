package io.tracer.agent.library.vertx;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.library.Library;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** The futures, routes and launchers of Vert.x. Its requests are Netty's. */
public final class VertxLibrary implements Library {
  private static final String FUTURES = "io.vertx.core.impl.future.";
  private static final String PIPELINED = "the pipelined requests of Vert.x";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    hooks.add(
        FUTURES + "FutureImpl", "addListener", Listens.class, "the listeners of Vert.x's futures");
    hooks.ownersOfCallbacks.add("io/vertx/core/Future.");
    hooks.addCallbackSite(FUTURES, "io.vertx.core.Completable", "complete");
    hooks.addCallbackSite(FUTURES, FUTURES + "Listener", "onSuccess");
    hooks.addCallbackSite(FUTURES, FUTURES + "Listener", "onFailure");
    hooks
        .add(
            "io.vertx.ext.web.impl.RouteState",
            "handleContext",
            Routes.class,
            "the routes of Vert.x")
        .guarded();
    for (String connection :
        new String[] {"Http1xServerConnection", "http1.Http1ServerConnection"}) {
      hooks.add(
          "io.vertx.core.http.impl." + connection, "handleNext", HandlesNext.class, PIPELINED);
      hooks.add(
          "io.vertx.core.http.impl." + connection,
          "handleMessage",
          HandlesMessage.class,
          PIPELINED);
    }
  }

  @Override
  public void addConventions(Conventions conventions) {
    for (String launcher : new String[] {"io.vertx.core.Launcher", "io.vertx.launcher."}) {
      conventions.addBundledLauncher(new VerticleLauncher(launcher));
    }
  }

  /** The verticle is the first argument that looks like a class, or else stands in the manifest. */
  private static final class VerticleLauncher extends Conventions.NamingLauncher {
    VerticleLauncher(String packagePrefix) {
      super(packagePrefix, "", "Main-Verticle");
    }

    @Override
    public @Nullable String namedElsewhere(String command) {
      Matcher verticle =
          Pattern.compile(" (?:java:)?((?:[a-z]\\w*\\.)+[A-Z]\\w*)(?= |$)").matcher(command);
      return verticle.find() ? verticle.group(1) : null;
    }
  }

  static final class Listens {
    private Listens() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.Argument(0) Object listener) {
      TaskHooks.subscribers.registered(listener, null);
    }
  }

  /**
   * A sub-router's context wraps that of the route which it is mounted on. Its own mount point is
   * the request's path so far, with the values of parameters.
   */
  static final class Routes {
    private Routes() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.FieldValue("path") @Nullable Object path, @Advice.Argument(0) Object context)
        throws Exception {
      if (path != null && RequestHooks.isInRequest()) {
        Object route = path;
        for (Object outer = Getters.field(context, "inner");
            outer != null;
            outer = Getters.field(outer, "inner")) {
          Object mount = Getters.get(outer, "currentRoute");
          Object pattern = Getters.get(mount, "getPath");
          boolean isRegex = Getters.field(mount, "state", "pattern") != null;
          route = RequestHooks.joined(pattern == null && isRegex ? "/*" : pattern, route);
        }
        RequestHooks.route(route);
      }
    }
  }

  /** A request that had to wait is taken up while the one before it is being answered. */
  static final class HandlesNext {
    private HandlesNext() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.Argument(0) Object request) {
      return RequestHooks.resume(JdkFields.named(request, "request"), RequestHooks.WHOLE);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
    }
  }

  static final class HandlesMessage {
    private HandlesMessage() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.Argument(0) Object message) {
      return RequestHooks.resume(message, RequestHooks.WHOLE);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
    }
  }
}
