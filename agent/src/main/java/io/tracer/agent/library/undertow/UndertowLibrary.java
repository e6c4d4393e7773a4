package io.tracer.agent.library.undertow;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.StepHooks.Wire;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.library.Library;
import net.bytebuddy.asm.Advice;

/** Undertow's requests and routes. A request's key is its exchange. */
public final class UndertowLibrary implements Library {
  private static final String PURPOSE = "the requests of Undertow";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    hooks
        .add("io.undertow.server.Connectors", "executeRootHandler", Handles.class, PURPOSE)
        .guarded();
    hooks
        .add(
            "io.undertow.server.HttpServerExchange",
            "invokeExchangeCompleteListeners",
            Answered.class,
            PURPOSE)
        .guarded();
    hooks.add(
        "io.undertow.util.PathTemplateMatch", "<init>", Matched.class, "the routes of Undertow");
  }

  /** The first handler comes here, and so does each that a request is dispatched to. */
  static final class Handles {
    private Handles() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static int enter(@Advice.Argument(1) Object exchange) throws Exception {
      int token = RequestHooks.resume(exchange, RequestHooks.WHOLE);
      if (token == 0 && Boolean.FALSE.equals(Getters.get(exchange, "isComplete"))) {
        Object method = Getters.get(exchange, "getRequestMethod");
        if (StepHooks.watchesConnections) {
          Object headers = Getters.get(exchange, "getRequestHeaders");
          StepHooks.wire()
              .arrives(
                  Getters.get(exchange, "getConnection"),
                  "getLocalAddress getPeerAddress",
                  String.valueOf(Getters.get(exchange, "getProtocol")).startsWith("HTTP/1")
                      ? Wire.NEXT
                      : Wire.UNKNOWN,
                  headers == null ? null : Getters.lookUp(headers, "getFirst", Wire.HEADER));
        }
        token = RequestHooks.begin(exchange, RequestHooks.WHOLE);
        RequestHooks.method(method);
        RequestHooks.path(Getters.get(exchange, "getRequestURI"));
      }
      return token;
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
    }
  }

  static final class Answered {
    private Answered() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object exchange) throws Exception {
      RequestHooks.status(exchange, RequestHooks.WHOLE, Getters.get(exchange, "getStatusCode"));
      RequestHooks.answer(exchange, RequestHooks.WHOLE);
    }
  }

  static final class Matched {
    private Matched() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.Argument(0) Object template) {
      RequestHooks.route(template);
    }
  }
}
