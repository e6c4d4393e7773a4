package io.tracer.agent.library.okhttp;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.ExternalKind;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** OkHttp's requests. An enqueued one runs as a task, and then takes the same way as any. */
public final class OkHttpLibrary implements Library {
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
}
