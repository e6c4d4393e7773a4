package io.tracer.agent.library.jetty;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.StepHooks.Wire;
import io.tracer.agent.hook.HookTable;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Hooks for Jetty's requests. Their key is the channel, which serves one at a time. */
final class JettyRequestHooks {
  private static final String CHANNEL = "org.eclipse.jetty.server.internal.HttpChannelState";
  private static final String BEFORE_12 = "org.eclipse.jetty.server.HttpChannel";
  private static final String PURPOSE = "the requests of Jetty";

  private JettyRequestHooks() {}

  static void addTo(HookTable hooks) {
    hooks.add(JettyLibrary.in(CHANNEL, "onRequest"), Begins.class, PURPOSE).guarded();
    hooks.add(JettyLibrary.in(CHANNEL + "$HandlerInvoker", "run"), Invoked.class, PURPOSE);
    // The method has moved from the one class to the other within version 12.
    hooks
        .add(JettyLibrary.in(CHANNEL, "completeStream"), Answered.class, PURPOSE)
        .guarded()
        .optional();
    hooks
        .add(
            JettyLibrary.in(CHANNEL + "$HandlerInvoker", "completeStream"),
            AnsweredInInvoker.class,
            PURPOSE)
        .guarded()
        .optional();
    for (String servlets :
        new String[] {
          "ee8.nested.HttpChannel",
          "ee9.nested.HttpChannel",
          "ee10.servlet.ServletChannel",
          "ee11.servlet.ServletChannel"
        }) {
      hooks.add(
          JettyLibrary.in("org.eclipse.jetty." + servlets, "handle"), Dispatched.class, PURPOSE);
    }
    hooks
        .add(JettyLibrary.in(BEFORE_12, "onRequest"), Begins.class, PURPOSE)
        .guarded()
        .optionalInInterface();
    hooks
        .add(JettyLibrary.in(BEFORE_12, "handle"), Dispatched.class, PURPOSE)
        .optionalInInterface();
    hooks
        .add(JettyLibrary.in(BEFORE_12, "onCompleted"), Answered.class, PURPOSE)
        .guarded()
        .optionalInInterface();
  }

  static final class Begins {
    private Begins() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object channel, @Advice.Argument(0) Object head)
        throws Exception {
      Object method = Getters.get(head, "getMethod");
      if (StepHooks.watchesConnections) {
        Object details = Getters.field(channel, "_connectionMetaData");
        Object headers = Getters.get(head, "getHttpFields|getFields");
        StepHooks.wire()
            .arrives(
                Getters.get(
                    details == null ? channel : Getters.get(details, "getConnection"),
                    "getEndPoint"),
                "getLocalSocketAddress|getLocalAddress getRemoteSocketAddress|getRemoteAddress",
                String.valueOf(Getters.get(head, "getHttpVersion")).startsWith("HTTP/1")
                    ? Wire.NEXT
                    : Wire.UNKNOWN,
                headers == null ? null : Getters.lookUp(headers, "get", Wire.HEADER));
      }
      Object path = Getters.get(head, "getHttpURI|getURI", "getPath");
      int token = RequestHooks.begin(channel, RequestHooks.WHOLE);
      RequestHooks.method(method);
      RequestHooks.path(path);
      RequestHooks.leave(token);
    }
  }

  static final class Invoked {
    private Invoked() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.FieldValue("this$0") Object channel) {
      return RequestHooks.resume(channel, RequestHooks.WHOLE);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
    }
  }

  /** Each dispatch to the servlets comes here, and any thread may ask for an asynchronous one. */
  static final class Dispatched {
    private Dispatched() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.This Object channel) {
      return RequestHooks.join(channel, RequestHooks.WHOLE);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
    }
  }

  static final class Answered {
    private Answered() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.This Object channel, @Advice.FieldValue("_response") @Nullable Object response)
        throws Exception {
      RequestHooks.status(channel, RequestHooks.WHOLE, Getters.get(response, "getStatus"));
      RequestHooks.answer(channel, RequestHooks.WHOLE);
    }
  }

  static final class AnsweredInInvoker {
    private AnsweredInInvoker() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.FieldValue("this$0") Object channel) throws Exception {
      RequestHooks.status(
          channel,
          RequestHooks.WHOLE,
          Getters.get(JdkFields.named(channel, "_response"), "getStatus"));
      RequestHooks.answer(channel, RequestHooks.WHOLE);
    }
  }
}
