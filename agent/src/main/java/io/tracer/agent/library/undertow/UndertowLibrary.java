package io.tracer.agent.library.undertow;

import static java.util.Objects.requireNonNull;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.StepHooks.Wire;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.library.Library;
import net.bytebuddy.asm.Advice;

/** Undertow's requests and routes. A request's key is its exchange. */
public final class UndertowLibrary implements Library {
  private static final int SWITCHING_PROTOCOLS = 101;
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
        "io.undertow.server.protocol.http2.Http2ReceiveListener",
        "handleInitialRequest",
        Upgraded.class,
        PURPOSE);
    hooks.add(
        "io.undertow.util.PathTemplateMatch", "<init>", Matched.class, "the routes of Undertow");
  }

  /** The first handler comes here, and so does each that a request is dispatched to. */
  static final class Handles {
    private Handles() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static int enter(@Advice.Argument(1) Object exchange) throws Exception {
      int token = RequestHooks.resume(exchange, RequestHooks.WHOLE);
      if (token == 0
          && RequestHooks.isInRequest()
          && String.valueOf(Getters.get(exchange, "getProtocol")).startsWith("HTTP/2")
          && Getters.lookUp(
                  requireNonNull(Getters.get(exchange, "getRequestHeaders")),
                  "getFirst",
                  "HTTP2-Settings")
              != null) {
        RequestHooks.claim(exchange, RequestHooks.WHOLE);
      } else if (token == 0 && Boolean.FALSE.equals(Getters.get(exchange, "isComplete"))) {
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
      Object status = Getters.get(exchange, "getStatusCode");
      if (!Integer.valueOf(SWITCHING_PROTOCOLS).equals(status)
          || !"h2c"
              .equals(
                  Getters.lookUp(
                      requireNonNull(Getters.get(exchange, "getResponseHeaders")),
                      "getFirst",
                      "Upgrade"))) {
        RequestHooks.status(exchange, RequestHooks.WHOLE, status);
        RequestHooks.answer(exchange, RequestHooks.WHOLE);
      }
    }
  }

  /** A request that switches its connection to HTTP/2 goes on in a second exchange. */
  static final class Upgraded {
    private Upgraded() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.Argument(0) Object first) {
      return RequestHooks.resume(first, RequestHooks.WHOLE);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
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
