package io.tracer.agent.library.grpc;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.StepHooks.Wire;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** The calls of gRPC's client, as the requests of HTTP/2 that they are. */
final class GrpcClientHooks {
  private static final String CALL = "io.grpc.internal.ClientCallImpl";
  private static final String PURPOSE = "the requests of gRPC's client";
  private static final int MOST_WRAPPERS = 50;

  private GrpcClientHooks() {}

  static void addTo(HookTable hooks) {
    hooks.add(CALL, "start", Starts.class, PURPOSE).guarded();
    hooks.add("io.grpc.internal.DelayedClientCall", "start", Starts.class, PURPOSE).guarded();
    hooks.add(CALL, "closeObserver", Closes.class, PURPOSE).guarded();
    hooks
        .add(
            HookTarget.in("io.grpc.netty.NettyClientHandler", "createStreamTraced")
                .orRelocated("io.grpc.netty."),
            OpensStream.class,
            PURPOSE)
        .guarded();
  }

  /**
   * While a channel resolves its name, it holds calls back and then starts them all on one thread.
   * So a step begins with the call that stands in, and the real one finds it by their common
   * headers.
   */
  static final class Starts {
    private Starts() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object call, @Advice.Argument(1) Object headers)
        throws Exception {
      Object method = Getters.get(Getters.field(call, "method"), "getFullMethodName");
      Step earlier = StepHooks.of(headers);
      if (method == null || earlier.isRunning()) {
        earlier.knownBy(call);
        return;
      }
      Object channel = Getters.field(call, "clientStreamProvider", "this$0");
      channel = channel != null ? channel : Getters.field(call, "this$1");
      Object authority =
          channel == null || !channel.getClass().getName().contains("ManagedChannelImpl")
              ? ""
              : Getters.get(channel, "authority");
      // gRPC's default port is 443, but Java's channels without TLS take 80.
      Object resolving = Getters.field(channel, "nameResolverArgs");
      resolving =
          resolving != null ? resolving : Getters.field(channel, "this$0", "nameResolverArgs");
      Object port = Getters.get(resolving, "getDefaultPort");
      String scheme = Integer.valueOf(80).equals(port) ? "http://" : "https://";
      Step step = StepHooks.http().beginProcedure(call, scheme + authority + "/" + method);
      step.knownBy(call);
      step.knownBy(headers);
      step.set("rpc.method", method);

      Class<?> metadata = headers.getClass();
      Class<?> keys = Class.forName(metadata.getName() + "$Key", false, metadata.getClassLoader());
      Field marshaller = metadata.getField("ASCII_STRING_MARSHALLER");
      Object key =
          keys.getMethod("of", String.class, marshaller.getType())
              .invoke(null, Wire.HEADER, marshaller.get(null));
      String added =
          StepHooks.wire().headerFor(step, metadata.getMethod("get", keys).invoke(headers, key));
      if (added != null) {
        metadata.getMethod("put", keys, Object.class).invoke(headers, key, added);
      }
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Thrown @Nullable Throwable failure) {
      StepHooks.own().leave(failure);
    }
  }

  static final class Closes {
    private Closes() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object call, @Advice.Argument(1) Object status)
        throws Exception {
      StepHooks.of(call).set("rpc.response.status_code", Getters.get(status, "getCode"));
      StepHooks.of(call).end((Throwable) Getters.get(status, "getCause"));
    }
  }

  /** A stream's listener leads to its call, through those that retry, delay or count it. */
  static final class OpensStream {
    private OpensStream() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.This Object handler,
        @Advice.Argument(0) int stream,
        @Advice.Argument(1) Object state)
        throws Exception {
      List<Object> reached = new ArrayList<>();
      reached.add(state);
      Step step = Step.NONE;
      for (int i = 0; step == Step.NONE && i < reached.size() && i < MOST_WRAPPERS; i++) {
        step = StepHooks.of(reached.get(i));
        for (String name :
            new String[] {"listener", "val$listener", "realListener", "masterListener", "this$0"}) {
          Object next = Getters.field(reached.get(i), name);
          if (next != null) {
            reached.add(next);
          }
        }
      }
      Object channel = Getters.get(handler, "ctx", "channel");
      StepHooks.wire().sends(step, channel, channel, "localAddress remoteAddress", stream);
    }
  }
}
