package io.tracer.agent.library.grizzly;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.StepHooks.Wire;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.library.Library;
import net.bytebuddy.asm.Advice;

/** The requests of Grizzly, on which Jersey's guide starts. A request is its own key. */
public final class GrizzlyLibrary implements Library {
  private static final String SERVER = "org.glassfish.grizzly.http.server.";
  private static final String PURPOSE = "the requests of Grizzly";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    hooks.add(SERVER + "HttpHandler", "doHandle", Handles.class, PURPOSE).guarded();
    hooks.add(SERVER + "HttpServerFilter", "afterService", Answered.class, PURPOSE).guarded();
  }

  /** A chain of handlers passes the request on through this method. */
  static final class Handles {
    private Handles() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static int enter(@Advice.Argument(0) Object request) throws Exception {
      int token = RequestHooks.resume(request, RequestHooks.WHOLE);
      if (token == 0) {
        Object method = Getters.get(request, "getMethod");
        if (StepHooks.watchesConnections) {
          StepHooks.wire()
              .arrives(
                  Getters.get(request, "getContext", "getConnection"),
                  "getLocalAddress getPeerAddress",
                  String.valueOf(Getters.get(request, "getProtocol")).startsWith("HTTP_1")
                      ? Wire.NEXT
                      : Wire.UNKNOWN,
                  Getters.lookUp(request, "getHeader", Wire.HEADER));
        }
        token = RequestHooks.begin(request, RequestHooks.WHOLE);
        RequestHooks.method(method);
        RequestHooks.path(Getters.get(request, "getRequestURI"));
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
    static void enter(@Advice.Argument(2) Object request, @Advice.Argument(3) Object response)
        throws Exception {
      RequestHooks.status(request, RequestHooks.WHOLE, Getters.get(response, "getStatus"));
      RequestHooks.answer(request, RequestHooks.WHOLE);
    }
  }
}
