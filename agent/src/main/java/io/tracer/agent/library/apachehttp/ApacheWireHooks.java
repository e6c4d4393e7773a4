package io.tracer.agent.library.apachehttp;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.StepHooks.Wire;
import io.tracer.agent.hook.HookTable;
import net.bytebuddy.asm.Advice;

/** Where Apache's clients put a request on a connection. By then it is their own copy. */
final class ApacheWireHooks {
  private static final String PURPOSE = "the links of Apache's HTTP clients";

  private ApacheWireHooks() {}

  static void addTo(HookTable hooks) {
    hooks
        .add(
            "org.apache.http.impl.DefaultBHttpClientConnection",
            "sendRequestHeader",
            Writes.class,
            PURPOSE)
        .guarded();
    hooks
        .add(
            "org.apache.hc.core5.http.impl.io.DefaultBHttpClientConnection",
            "sendRequestHeader",
            Writes.class,
            PURPOSE)
        .guarded();
    hooks
        .add(
            "org.apache.http.impl.nio.DefaultNHttpClientConnection",
            "submitRequest",
            Submits4.class,
            PURPOSE)
        .guarded();
    hooks
        .add(
            "org.apache.hc.core5.http.impl.nio.ClientHttp1StreamHandler",
            "commitRequest",
            Commits5.class,
            PURPOSE)
        .guarded();
    hooks
        .add(
            "org.apache.hc.core5.http2.impl.nio.ClientH2StreamHandler",
            "commitRequest",
            Commits5.class,
            PURPOSE)
        .guarded();
  }

  static final class Writes {
    private Writes() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object connection, @Advice.Argument(0) Object request)
        throws Exception {
      Step step = StepHooks.enclosing();
      Object socket = Getters.get(connection, "getSocket");
      StepHooks.wire()
          .sends(step, socket, socket, "getLocalSocketAddress getRemoteSocketAddress", Wire.NEXT);
      Getters.put(
          request,
          "addHeader",
          Wire.HEADER,
          StepHooks.wire()
              .headerFor(
                  step,
                  Getters.get(Getters.lookUp(request, "getFirstHeader", Wire.HEADER), "getValue")));
    }
  }

  static final class Submits4 {
    private Submits4() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object connection, @Advice.Argument(0) Object request)
        throws Exception {
      Object context = Getters.get(connection, "getContext");
      Step step =
          StepHooks.of(
              context == null
                  ? null
                  : Getters.lookUp(context, "getAttribute", "http.nio.exchange-handler"));
      StepHooks.wire()
          .sends(
              step,
              connection,
              connection,
              "getLocalAddress:getLocalPort getRemoteAddress:getRemotePort",
              Wire.NEXT);
      Getters.put(
          request,
          "addHeader",
          Wire.HEADER,
          StepHooks.wire()
              .headerFor(
                  step,
                  Getters.get(Getters.lookUp(request, "getFirstHeader", Wire.HEADER), "getValue")));
    }
  }

  static final class Commits5 {
    private Commits5() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.FieldValue("outputChannel") Object channel,
        @Advice.FieldValue("context") Object context,
        @Advice.Argument(0) Object request)
        throws Exception {
      Step step = StepHooks.of(context);
      Object stream = Getters.field(channel, "id");
      StepHooks.wire()
          .sends(
              step,
              channel,
              Getters.get(context, "getEndpointDetails"),
              "getLocalAddress getRemoteAddress",
              stream == null ? Wire.NEXT : (Integer) stream);
      Getters.put(
          request,
          "addHeader",
          Wire.HEADER,
          StepHooks.wire()
              .headerFor(
                  step,
                  Getters.get(Getters.lookUp(request, "getFirstHeader", Wire.HEADER), "getValue")));
    }
  }
}
