package io.tracer.agent.library.apachehttp;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.ExternalKind;
import java.util.concurrent.CancellationException;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** The requests of Apache's clients 4 and 5. Each ends when the head of its answer has come. */
public final class ApacheHttpLibrary implements Library {
  private static final String OLD = "org.apache.http.impl.";
  private static final String NEW = "org.apache.hc.client5.http.impl.";
  private static final String ASYNCHRONOUS = NEW + "async.InternalAbstractHttpAsyncClient";
  private static final String PURPOSE = "the requests of Apache's HTTP clients";

  @Override
  public void addStepHooks(HookTable hooks, ExternalKind kind) {
    if (kind != ExternalKind.HTTP) {
      return;
    }
    for (String client :
        new String[] {"InternalHttpClient", "MinimalHttpClient", "AbstractHttpClient"}) {
      hooks.add(OLD + "client." + client, "doExecute", Executes4.class, PURPOSE).guarded();
    }
    hooks.add(OLD + "nio.client.MainClientExec", "prepare", Starts4.class, PURPOSE).guarded();
    hooks
        .add(OLD + "nio.client.MainClientExec", "responseReceived", Answered4.class, PURPOSE)
        .guarded();
    hooks
        .add(OLD + "nio.client.AbstractClientExchangeHandler", "failed", Fails.class, PURPOSE)
        .guarded();
    hooks
        .add(OLD + "nio.client.AbstractClientExchangeHandler", "cancel", Cancelled.class, PURPOSE)
        .guarded()
        .optional();

    for (String client : new String[] {"InternalHttpClient", "MinimalHttpClient"}) {
      hooks.add(NEW + "classic." + client, "doExecute", Executes5.class, PURPOSE).guarded();
    }
    hooks.add(ASYNCHRONOUS, "executeImmediate", Starts5.class, PURPOSE).guarded();
    ApacheWireHooks.addTo(hooks);
    String callback = "org.apache.hc.client5.http.async.AsyncExecCallback";
    hooks
        .add(
            HookTarget.overriding(callback, "handleResponse").within(ASYNCHRONOUS),
            Answered5.class,
            PURPOSE)
        .guarded();
    hooks
        .add(HookTarget.overriding(callback, "failed").within(ASYNCHRONOUS), Fails.class, PURPOSE)
        .guarded();
  }

  static final class Executes4 {
    private Executes4() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) @Nullable Object host, @Advice.Argument(1) Object request)
        throws Exception {
      Object line = Getters.get(request, "getRequestLine");
      @Nullable Object[] origin = {
        Getters.get(host, "getSchemeName"),
        Getters.get(host, "getHostName"),
        Getters.get(host, "getPort")
      };
      StepHooks.http()
          .begin(
              request, Getters.get(line, "getMethod"), origin, Getters.get(line, "getUri"), false);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(
        @Advice.Return @Nullable Object response, @Advice.Thrown @Nullable Throwable failure)
        throws Exception {
      StepHooks.own().leaveWith(response, failure, "getStatusLine", "getStatusCode");
    }
  }

  static final class Starts4 {
    private Starts4() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.Argument(0) @Nullable Object host,
        @Advice.Argument(1) Object request,
        @Advice.Argument(3) Object exchange)
        throws Exception {
      Object line = Getters.get(request, "getRequestLine");
      @Nullable Object[] origin = {
        Getters.get(host, "getSchemeName"),
        Getters.get(host, "getHostName"),
        Getters.get(host, "getPort")
      };
      StepHooks.http()
          .begin(
              exchange, Getters.get(line, "getMethod"), origin, Getters.get(line, "getUri"), true)
          .knownBy(exchange);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Thrown @Nullable Throwable failure) {
      StepHooks.own().leave(failure);
    }
  }

  /** A redirect or a challenge leaves no final response. */
  static final class Answered4 {
    private Answered4() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Argument(1) Object state, @Advice.Argument(2) Object exchange)
        throws Exception {
      Object status = Getters.get(state, "getFinalResponse", "getStatusLine", "getStatusCode");
      if (status != null) {
        StepHooks.of(exchange).status(status);
        StepHooks.of(exchange).end(null);
      }
    }
  }

  static final class Fails {
    private Fails() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object key, @Advice.Argument(0) Exception failure) {
      StepHooks.of(key).end(failure);
    }
  }

  static final class Cancelled {
    private Cancelled() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object exchange) {
      StepHooks.of(exchange).end(new CancellationException());
    }
  }

  static final class Executes5 {
    private Executes5() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.Argument(0) @Nullable Object target, @Advice.Argument(1) Object request)
        throws Exception {
      Object host = target != null ? target : Getters.get(request, "getAuthority");
      @Nullable Object[] origin = {
        target != null ? Getters.get(target, "getSchemeName") : Getters.get(request, "getScheme"),
        Getters.get(host, "getHostName"),
        Getters.get(host, "getPort")
      };
      StepHooks.http()
          .begin(
              request,
              Getters.get(request, "getMethod"),
              origin,
              Getters.get(request, "getPath"),
              false);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(
        @Advice.Return @Nullable Object response, @Advice.Thrown @Nullable Throwable failure)
        throws Exception {
      StepHooks.own().leaveWith(response, failure, "getCode");
    }
  }

  /** A retry comes here again, with the callback of another class. */
  static final class Starts5 {
    private Starts5() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.Argument(0) Object request,
        @Advice.Argument(2) Object scope,
        @Advice.AllArguments Object[] arguments)
        throws Exception {
      Object callback = arguments[arguments.length - 1];
      if (callback.getClass().getName().contains("InternalAbstractHttpAsyncClient")
          && StepHooks.of(callback) == Step.NONE) {
        Object host = Getters.get(Getters.field(scope, "route"), "getTargetHost");
        @Nullable Object[] origin = {
          Getters.get(host, "getSchemeName"),
          Getters.get(host, "getHostName"),
          Getters.get(host, "getPort")
        };
        StepHooks.http()
            .begin(
                callback,
                Getters.get(request, "getMethod"),
                origin,
                Getters.get(request, "getPath"),
                true)
            .knownBy(callback);
        StepHooks.own().knownBy(Getters.field(scope, "clientContext"));
      }
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Thrown @Nullable Throwable failure) {
      StepHooks.own().leave(failure);
    }
  }

  static final class Answered5 {
    private Answered5() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object callback, @Advice.Argument(0) Object response)
        throws Exception {
      StepHooks.of(callback).status(Getters.get(response, "getCode"));
      StepHooks.of(callback).end(null);
    }
  }
}
