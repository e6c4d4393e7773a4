package io.tracer.agent.library.okhttp;

import io.tracer.agent.boot.CallHooks;
import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.StepHooks.Wire;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.ExternalKind;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** OkHttp's requests. An enqueued one runs as a task, and then takes the same way as any. */
public final class OkHttpLibrary implements Library {
  private static final String LINKS = "the links of OkHttp";
  private static final String METHOD = "getResponseWithInterceptorChain";

  @Override
  public void addStepHooks(HookTable hooks, ExternalKind kind) {
    if (kind == ExternalKind.HTTP) {
      for (String call :
          new String[] {"okhttp3.RealCall", "okhttp3.internal.connection.RealCall"}) {
        hooks
            .add(
                HookTarget.in(call, METHOD + "$okhttp", METHOD),
                Calls.class,
                "the requests of OkHttp")
            .guarded();
      }
      hooks
          .add("okhttp3.internal.connection.Exchange", "writeRequestHeaders", Writes.class, LINKS)
          .guarded();
      if (hooks.propagates) {
        hooks
            .add("okhttp3.internal.http.BridgeInterceptor", "intercept", Bridges.class, LINKS)
            .guarded();
        hooks.add("okhttp3.Request$Builder", "build", Builds.class, LINKS).guarded();
      }
    }
  }

  static final class Calls {
    private Calls() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object call) throws Exception {
      Object request = Getters.get(call, "request");
      StepHooks.http()
          .begin(
              call,
              Getters.get(request, "method"),
              new Object[3],
              Getters.get(request, "url"),
              false);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(
        @Advice.Return @Nullable Object response, @Advice.Thrown @Nullable Throwable failure)
        throws Exception {
      StepHooks.own().leaveWith(response, failure, "code");
    }
  }

  static final class Writes {
    private Writes() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object exchange, @Advice.Argument(0) Object request)
        throws Exception {
      Step step = StepHooks.enclosing();
      Object socket = Getters.get(exchange, "getConnection$okhttp|connection", "socket");
      Object stream = Getters.field(exchange, "codec", "stream", "id");
      StepHooks.wire()
          .sends(
              step,
              socket,
              socket,
              "getLocalSocketAddress getRemoteSocketAddress",
              stream == null ? Wire.NEXT : (Integer) stream);
      Object header = Getters.lookUp(request, "header", Wire.HEADER);
      if (header != null) {
        StepHooks.wire().headerFor(step, header);
      }
    }
  }

  /**
   * A request never changes, so a header can only go into the copy that this interceptor builds.
   */
  static final class Bridges {
    private Bridges() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) Object chain) throws Exception {
      Object request = Getters.get(chain, "request");
      HookedCall call = CallHooks.advised();
      if (call != null
          && request != null
          && Getters.lookUp(request, "header", Wire.HEADER) == null) {
        call.learned = StepHooks.wire().headerFor(StepHooks.enclosing(), null);
      }
    }
  }

  static final class Builds {
    private Builds() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object builder) throws Exception {
      HookedCall call = CallHooks.advised();
      HookedCall bridge = call == null ? null : call.outer;
      if (bridge != null && bridge.learned instanceof String) {
        Getters.put(builder, "addHeader", Wire.HEADER, (String) bridge.learned);
        bridge.learned = null;
      }
    }
  }
}
