package io.tracer.agent.library.okhttp;

import io.tracer.agent.boot.CallHooks;
import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.StepHooks.Wire;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.ExternalKind;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * OkHttp's requests. A step begins after the application's interceptors, which may change the host
 * or answer themselves. An enqueued request runs as a task, and then takes the same way as any.
 */
public final class OkHttpLibrary implements Library {
  private static final String PURPOSE = "the requests of OkHttp";
  private static final String LINKS = "the links of OkHttp";

  @Override
  public void addStepHooks(HookTable hooks, ExternalKind kind) {
    if (kind == ExternalKind.HTTP) {
      hooks
          .add(
              "okhttp3.internal.http.RetryAndFollowUpInterceptor",
              "intercept",
              Calls.class,
              PURPOSE)
          .guarded();
      hooks
          .add(
              "okhttp3.internal.connection.ConnectInterceptor",
              "intercept",
              Connects.class,
              PURPOSE)
          .guarded();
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

  /** This spans redirects and retries. If a cache may answer, it only notes how deep it is. */
  static final class Calls {
    private Calls() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) Object chain) throws Exception {
      HookedCall call = CallHooks.advised();
      if (call != null
          && (Getters.field(chain, "cache") != null
              || Getters.field(chain, "call", "client", "cache") != null)) {
        call.learned = call.probe.depth;
        return;
      }
      Object request = Getters.get(chain, "request");
      StepHooks.http()
          .begin(
              chain,
              Getters.get(request, "method"),
              new Object[3],
              Getters.get(request, "url"),
              false);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(
        @Advice.Return @Nullable Object response, @Advice.Thrown @Nullable Throwable failure)
        throws Exception {
      Object sent = Getters.field(response, "networkResponse"); // A cache turns 304 into 200.
      StepHooks.own().leaveWith(sent == null ? response : sent, failure, "code");
    }
  }

  /** The cache had no answer, so the step begins now. */
  static final class Connects {
    private Connects() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) Object chain) throws Exception {
      HookedCall call = CallHooks.advised();
      HookedCall whole = call == null ? null : call.outer;
      while (whole != null && whole.step == null && !(whole.learned instanceof Integer)) {
        whole = whole.outer;
      }
      if (call == null || whole == null || whole.step != null) {
        return;
      }
      // If OkHttp's own calls are traced, the step must end before those around it do.
      boolean mayOutlastCall = Integer.valueOf(call.probe.depth).equals(whole.learned);
      Object request = Getters.get(chain, "request");
      Step step =
          StepHooks.http()
              .begin(
                  chain,
                  Getters.get(request, "method"),
                  new Object[3],
                  Getters.get(request, "url"),
                  false);
      if (mayOutlastCall) {
        whole.step = step;
        call.step = null;
      }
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
        boolean awaitsCache = call.outer != null && call.outer.step == null;
        call.learned =
            awaitsCache
                ? StepHooks.wire().newHeader()
                : StepHooks.wire().headerFor(StepHooks.enclosing(), null);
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
