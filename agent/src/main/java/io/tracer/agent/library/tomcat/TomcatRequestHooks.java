package io.tracer.agent.library.tomcat;

import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.hook.HookTable;
import net.bytebuddy.asm.Advice;
import org.apache.catalina.connector.Request;

/** Hooks for Tomcat's requests. Their key is the connector's request, which is used again. */
final class TomcatRequestHooks {
  private static final String CONNECTOR = "org.apache.catalina.connector.";
  private static final String PURPOSE = "the requests of Tomcat";

  private TomcatRequestHooks() {}

  static void addTo(HookTable hooks) {
    hooks.add(CONNECTOR + "CoyoteAdapter", "service", Begins.class, PURPOSE);
    hooks.add(CONNECTOR + "CoyoteAdapter", "asyncDispatch", Resumes.class, PURPOSE);
    hooks.add(CONNECTOR + "Request", "recycle", Answered.class, PURPOSE).guarded();
    hooks.add(
        "org.apache.tomcat.util.net.SocketProcessorBase", "<init>", CarriesSocket.class, PURPOSE);
  }

  static final class Begins {
    private Begins() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.Argument(0) Object request) {
      return RequestHooks.begin(request, RequestHooks.WHOLE);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
    }
  }

  static final class Resumes {
    private Resumes() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.Argument(0) Object request) {
      return RequestHooks.resume(request, RequestHooks.WHOLE);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
    }
  }

  /** Tomcat recycles a request once it is answered, whether or not that was asynchronous. */
  static final class Answered {
    private Answered() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Request servletRequest) {
      org.apache.coyote.Request request = servletRequest.getCoyoteRequest();
      if (request != null && request.getResponse() != null) {
        RequestHooks.describe(
            request, RequestHooks.WHOLE, "http.request.method", servletRequest.getMethod());
        RequestHooks.status(request, RequestHooks.WHOLE, request.getResponse().getStatus());
        RequestHooks.answer(request, RequestHooks.WHOLE);
      }
    }
  }

  static final class CarriesSocket {
    private CarriesSocket() {}

    @Advice.OnMethodExit(suppress = VirtualMachineError.class)
    static void exit(@Advice.This Object task) {
      TaskHooks.neverFollow(task);
    }
  }
}
