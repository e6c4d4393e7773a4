package io.tracer.agent.library.reactornetty;

import static java.util.Objects.requireNonNull;

import io.tracer.agent.boot.CallHooks;
import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.ExternalKind;
import java.util.concurrent.CancellationException;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * The requests of Reactor Netty's client, and so of Spring's {@code WebClient}. One subscription
 * has one handler, and an observer and a sink for each attempt.
 */
public final class ReactorNettyLibrary implements Library {
  private static final String CONNECT = "reactor.netty.http.client.HttpClientConnect$";
  private static final String PURPOSE = "the requests of Reactor Netty's client";

  @Override
  public void addStepHooks(HookTable hooks, ExternalKind kind) {
    if (kind == ExternalKind.HTTP) {
      hooks.add(CONNECT + "HttpIOHandlerObserver", "<init>", Attempts.class, PURPOSE);
      hooks
          .add(CONNECT + "HttpIOHandlerObserver", "onStateChange", Answered.class, PURPOSE)
          .guarded();
      hooks
          .add(CONNECT + "HttpClientHandler", "test(Ljava/lang/Throwable;)Z", Fails.class, PURPOSE)
          .guarded();
      hooks
          .add(
              "reactor.core.publisher.MonoCreate$DefaultMonoSink",
              "cancel",
              Cancelled.class,
              PURPOSE)
          .guarded();
      hooks
          .add(CONNECT + "HttpClientHandler", "requestWithBody", Connected.class, PURPOSE)
          .guarded();
    }
  }

  static final class Attempts {
    private Attempts() {}

    @SuppressWarnings("StaticAssignmentOfThrowable")
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Argument(0) Object sink, @Advice.Argument(1) Object handler) {
      HookedCall guard = CallHooks.begin("", false, false);
      try {
        if (StepHooks.of(handler) == Step.NONE) {
          Object uri = Getters.field(handler, "toURI");
          @Nullable Object[] origin = {
            Getters.field(uri, "scheme"), Getters.field(uri, "host"), Getters.field(uri, "port")
          };
          Step step =
              StepHooks.http()
                  .begin(
                      handler,
                      Getters.field(handler, "method"),
                      origin,
                      Getters.get(uri, "getPathAndQuery"),
                      true);
          step.knownBy(handler);
          step.leave(null);
        }
        StepHooks.of(handler).knownBy(sink);
      } catch (ReflectiveOperationException | RuntimeException ours) {
        CallHooks.adviceFault = ours;
      } finally {
        CallHooks.end(guard);
      }
    }
  }

  static final class Answered {
    private Answered() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.FieldValue("handler") Object handler,
        @Advice.Argument(0) Object connection,
        @Advice.Argument(1) Object state)
        throws Exception {
      if (state instanceof Enum<?> && ((Enum<?>) state).name().equals("RESPONSE_RECEIVED")) {
        // Netty numbers a stream of HTTP/2 only after its request is written.
        Object channel = Getters.get(connection, "channel");
        Object stream = Getters.field(channel, "stream");
        if (stream != null) {
          StepHooks.wire()
              .sends(
                  StepHooks.of(handler),
                  channel,
                  channel,
                  "localAddress remoteAddress",
                  (Integer) requireNonNull(Getters.get(stream, "id")));
        }
        StepHooks.of(handler).status(Getters.get(connection, "status", "code"));
        StepHooks.of(handler).end(null);
      }
    }
  }

  /** A redirect is such a failure too, and leads to another attempt. */
  static final class Fails {
    private Fails() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(
        @Advice.This Object handler,
        @Advice.Argument(0) Throwable failure,
        @Advice.Return boolean triesAgain) {
      if (!triesAgain) {
        StepHooks.of(handler).end(failure);
      }
    }
  }

  static final class Cancelled {
    private Cancelled() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object sink) {
      Step step = StepHooks.of(sink);
      if (step != Step.NONE) {
        step.end(new CancellationException());
      }
    }
  }

  /** The hook in Netty's encoder finds the step by its channel. */
  static final class Connected {
    private Connected() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object handler, @Advice.Argument(0) Object connection)
        throws Exception {
      StepHooks.of(handler).knownBy(Getters.get(connection, "channel"));
    }
  }
}
