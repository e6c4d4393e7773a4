package io.tracer.agent.library.grpc;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.ExternalKind;
import net.bytebuddy.asm.Advice;

/**
 * The calls that gRPC's server takes, whose key is their stream, and those that its client makes.
 */
public final class GrpcLibrary implements Library {
  private static final String INTERNAL = "io.grpc.internal.";
  private static final String PURPOSE = "the requests of gRPC";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    String listener = "ServerImpl$JumpToApplicationThreadServerStreamListener";
    hooks.add(in("ServerImpl$ServerTransportListenerImpl", "streamCreated"), Begins.class, PURPOSE);
    for (String method : new String[] {"messagesAvailable", "halfClosed", "onReady"}) {
      hooks.add(in(listener, method), Resumes.class, PURPOSE);
    }
    hooks.add(in("ServerCallImpl", "<init>"), Found.class, PURPOSE);
    hooks.add(in(listener, "closed"), Answered.class, PURPOSE);
    hooks.add(in("AbstractServerStream", "close"), Closes.class, PURPOSE).guarded();
  }

  @Override
  public void addStepHooks(HookTable hooks, ExternalKind kind) {
    if (kind == ExternalKind.HTTP) {
      GrpcClientHooks.addTo(hooks);
    }
  }

  private static HookTarget in(String className, String method) {
    return HookTarget.in(INTERNAL + className, method).orRelocated("io.grpc.");
  }

  static final class Begins {
    private Begins() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.Argument(0) Object stream) {
      int token = RequestHooks.begin(stream, RequestHooks.WHOLE);
      RequestHooks.describe("rpc.method", "_OTHER");
      return token;
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
    }
  }

  /** A client can ask for any name, so only that of a method which the server has is recorded. */
  static final class Found {
    private Found() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.Argument(0) Object stream, @Advice.Argument(1) Object method) {
      RequestHooks.describe(
          stream, RequestHooks.WHOLE, "rpc.method", JdkFields.named(method, "fullMethodName"));
    }
  }

  static final class Resumes {
    private Resumes() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.FieldValue("stream") Object stream) {
      return RequestHooks.resume(stream, RequestHooks.WHOLE);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
    }
  }

  static final class Closes {
    private Closes() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object stream, @Advice.Argument(0) Object status)
        throws Exception {
      RequestHooks.describe(
          stream, RequestHooks.WHOLE, "rpc.response.status_code", Getters.get(status, "getCode"));
    }
  }

  static final class Answered {
    private Answered() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.FieldValue("stream") Object stream) {
      int token = RequestHooks.resume(stream, RequestHooks.WHOLE);
      RequestHooks.answer(stream, RequestHooks.WHOLE);
      return token;
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
    }
  }
}
