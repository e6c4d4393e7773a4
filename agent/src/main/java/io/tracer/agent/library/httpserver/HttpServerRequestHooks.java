package io.tracer.agent.library.httpserver;

import io.tracer.agent.boot.CallHooks;
import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.StepHooks.Wire;
import io.tracer.agent.hook.HookTable;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Hooks for the requests of the JDK's server. Their keys are the exchange and its connection. */
final class HttpServerRequestHooks {
  private static final String SERVER = "sun.net.httpserver.";
  private static final String PURPOSE = "the requests of the JDK's server";

  private HttpServerRequestHooks() {}

  static void addTo(HookTable hooks) {
    hooks.add(SERVER + "ServerImpl$Exchange", "run", Serves.class, PURPOSE);
    hooks.add(SERVER + "ExchangeImpl", "<init>", Begins.class, PURPOSE);
    hooks.add(SERVER + "ExchangeImpl", "sendResponseHeaders", Responds.class, PURPOSE);
    hooks.add("com.sun.net.httpserver.Filter$Chain", "doFilter", PassesOn.class, PURPOSE).guarded();
    hooks.add(SERVER + "Event", "<init>", Answered.class, PURPOSE);
    hooks.add(SERVER + "ServerImpl", "closeConnection", Answered.class, PURPOSE);
  }

  static final class Serves {
    private Serves() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter() {
      return RequestHooks.mark();
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
    }
  }

  /** The turn that begins here lasts to the end of {@link Serves}. */
  static final class Begins {
    private Begins() {}

    @SuppressWarnings("StaticAssignmentOfThrowable")
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(2) Object request, @Advice.Argument(4) Object connection) {
      if (StepHooks.watchesConnections) {
        HookedCall guard = CallHooks.begin("", false, false);
        try {
          Object headers = Getters.get(request, "headers");
          StepHooks.wire()
              .arrives(
                  Getters.get(connection, "getChannel"),
                  "getLocalAddress getRemoteAddress",
                  Wire.NEXT,
                  headers == null ? null : Getters.lookUp(headers, "getFirst", Wire.HEADER));
        } catch (ReflectiveOperationException | RuntimeException ours) {
          CallHooks.adviceFault = ours;
        } finally {
          CallHooks.end(guard);
        }
      }
    }

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(
        @Advice.This Object exchange,
        @Advice.FieldValue("method") Object method,
        @Advice.FieldValue("uri") Object target,
        @Advice.FieldValue("connection") Object connection) {
      RequestHooks.begin(exchange, RequestHooks.WHOLE);
      RequestHooks.claim(connection, RequestHooks.WHOLE);
      RequestHooks.method(method);
      RequestHooks.path(target);
    }
  }

  /** Each filter passes the exchange on through this, the last one to the handler. */
  static final class PassesOn {
    private PassesOn() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) Object exchange) throws Exception {
      if (RequestHooks.isInRequest() && exchange.getClass().getName().startsWith(SERVER)) {
        RequestHooks.route(Getters.get(exchange, "getHttpContext", "getPath"));
      }
    }
  }

  static final class Responds {
    private Responds() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object exchange, @Advice.Argument(0) int status) {
      RequestHooks.status(exchange, RequestHooks.WHOLE, status);
    }
  }

  /**
   * The server hears of a finished answer by an event. It closes the connection if a handler
   * throws.
   */
  static final class Answered {
    private Answered() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.Argument(0) @Nullable Object key) {
      RequestHooks.answer(key, RequestHooks.WHOLE);
    }
  }
}
