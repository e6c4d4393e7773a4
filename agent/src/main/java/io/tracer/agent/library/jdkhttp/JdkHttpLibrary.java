package io.tracer.agent.library.jdkhttp;

import io.tracer.agent.boot.CallHooks;
import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.ExternalKind;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** The requests of {@code HttpURLConnection} and {@code HttpClient}. */
public final class JdkHttpLibrary implements Library {
  private static final String CONNECTION = "sun.net.www.protocol.http.HttpURLConnection";
  private static final String CLIENT = "jdk.internal.net.http.";
  private static final String PURPOSE = "the requests of the JDK's HTTP clients";

  @Override
  public void addStepHooks(HookTable hooks, ExternalKind kind) {
    if (kind != ExternalKind.HTTP) {
      return;
    }
    hooks.add(CONNECTION, "getInputStream", Fetches.class, PURPOSE).guarded();
    hooks.add(CONNECTION, "getOutputStream", Uploads.class, PURPOSE).guarded();
    hooks.add(CONNECTION, "connect", Connects.class, PURPOSE).guarded();
    hooks
        .add(
            "sun.net.www.protocol.https.AbstractDelegateHttpsURLConnection",
            "connect",
            Connects.class,
            PURPOSE)
        .guarded();
    hooks.add(CLIENT + "HttpClientImpl", "send", Sends.class, PURPOSE).guarded();
    hooks.add(CLIENT + "HttpClientImpl", "sendAsync", SendsAsynchronously.class, PURPOSE).guarded();
    hooks.add(CLIENT + "MultiExchange", "responseAsync", Promises.class, PURPOSE).guarded();
    JdkHttpWireHooks.addTo(hooks);
  }

  /** Every way to the answer leads through this method, and the first call waits for it. */
  static final class Fetches {
    private Fetches() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.This HttpURLConnection connection,
        @Advice.FieldValue("inputStream") @Nullable Object body,
        @Advice.FieldValue("rememberedException") @Nullable Object earlierFailure) {
      HookedCall call = CallHooks.advised();
      if (body != null || earlierFailure != null || call == null) {
        return; // It also calls itself to read the status, before it has noted that.
      }
      Step upload = StepHooks.of(connection);
      if (upload != Step.NONE) {
        call.step = upload;
      } else {
        StepHooks.http()
            .begin(
                connection,
                connection.getRequestMethod(),
                new Object[3],
                connection.getURL(),
                false);
      }
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(
        @Advice.FieldValue("responseCode") int noted, @Advice.Thrown @Nullable Throwable failure) {
      // A streamed body cannot be sent again, so a redirect or a call for a password is the answer.
      int status =
          failure instanceof HttpRetryException
              ? ((HttpRetryException) failure).responseCode()
              : noted;
      Step step = StepHooks.own();
      step.status(status < 0 ? null : status);
      // Only this client throws at such an answer.
      boolean isAnswer =
          failure instanceof HttpRetryException || status >= HttpURLConnection.HTTP_BAD_REQUEST;
      step.end(isAnswer ? null : failure);
    }
  }

  /** A body that is streamed goes out long before the application asks for the answer. */
  static final class Uploads {
    private Uploads() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This HttpURLConnection connection) throws Exception {
      if (Boolean.TRUE.equals(Getters.get(connection, "streaming"))
          && StepHooks.of(connection) == Step.NONE) {
        String method =
            connection.getRequestMethod().equals("GET") ? "POST" : connection.getRequestMethod();
        StepHooks.http()
            .begin(connection, method, new Object[3], connection.getURL(), true)
            .knownBy(connection);
      }
    }

    /** A server that is asked whether to continue may give its final answer instead. */
    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(
        @Advice.FieldValue("responseCode") int status, @Advice.Thrown @Nullable Throwable failure) {
      Step step = StepHooks.own();
      if (failure != null && status >= HttpURLConnection.HTTP_OK) {
        step.status(status);
        step.end(null);
      } else {
        step.leave(failure);
      }
    }
  }

  /** A request that fails this early never gets to wait for its answer. */
  static final class Connects {
    private Connects() {}

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.This Object self, @Advice.Thrown @Nullable Throwable failure) {
      if (failure != null) {
        HttpURLConnection connection = (HttpURLConnection) self;
        StepHooks.http()
            .begin(
                connection,
                connection.getRequestMethod(),
                new Object[3],
                connection.getURL(),
                false)
            .leave(failure);
      }
    }
  }

  static final class Sends {
    private Sends() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) Object request) throws Exception {
      if (request != null) {
        StepHooks.http()
            .begin(
                request,
                Getters.get(request, "method"),
                new Object[3],
                Getters.get(request, "uri"),
                false);
      }
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(
        @Advice.Return @Nullable Object response, @Advice.Thrown @Nullable Throwable failure)
        throws Exception {
      StepHooks.own().leaveWith(response, failure, "statusCode");
    }
  }

  static final class SendsAsynchronously {
    private SendsAsynchronously() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) Object request) throws Exception {
      if (request != null) {
        StepHooks.http()
            .begin(
                request,
                Getters.get(request, "method"),
                new Object[3],
                Getters.get(request, "uri"),
                true);
      }
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Thrown @Nullable Throwable failure) {
      StepHooks.own().leave(failure);
    }
  }

  /** The application never gets this future, so it cannot see a listener on it. */
  static final class Promises {
    private Promises() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object exchanges) {
      StepHooks.enclosing().knownBy(exchanges);
    }

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Return Object future) {
      StepHooks.enclosing().answeredThrough(future, "statusCode");
    }
  }
}
