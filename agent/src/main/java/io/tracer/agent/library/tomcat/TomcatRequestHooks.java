package io.tracer.agent.library.tomcat;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.StepHooks.Wire;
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

  static void addLinksTo(HookTable hooks) {
    hooks
        .add("org.apache.coyote.http11.Http11Processor", "prepareRequest", Arrives.class, PURPOSE)
        .guarded();
    hooks
        .add("org.apache.coyote.http2.StreamProcessor", "service", Arrives.class, PURPOSE)
        .guarded();
  }

  static final class Arrives {
    private Arrives() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object processor) throws Exception {
      Object request = Getters.field(processor, "request");
      Object stream = Getters.get(Getters.field(processor, "stream"), "getIdentifier");
      StepHooks.wire()
          .arrives(
              Getters.field(processor, "socketWrapper"),
              "getLocalAddr:getLocalPort getRemoteAddr:getRemotePort",
              stream == null ? Wire.NEXT : (Integer) stream,
              request == null ? null : Getters.lookUp(request, "getHeader", Wire.HEADER));
    }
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
        RequestHooks.describe(
            request, RequestHooks.WHOLE, "url.path", servletRequest.getRequestURI());
        RequestHooks.status(request, RequestHooks.WHOLE, request.getResponse().getStatus());
        RequestHooks.answer(request, RequestHooks.WHOLE);
      }
    }
  }

  static final class CarriesSocket {
    private CarriesSocket() {}

    @Advice.OnMethodExit(suppress = VirtualMachineError.class)
    static void exit(@Advice.This Object task) {
      TaskHooks.pools.neverFollow(task);
    }
  }
}
