package io.tracer.agent.library.netty;

import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.HttpRequest;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.StepHooks.Wire;
import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.follow.thread.ThreadHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.ExternalKind;
import net.bytebuddy.asm.Advice;

/**
 * Netty's requests, futures, event loops and timer, also in the copies that other libraries bundle.
 */
public final class NettyLibrary implements Library {
  private static final String NETTY = "io.netty.";
  static final String ADDRESSES = "localAddress remoteAddress";
  private static final String LINKS = "the links of Netty's clients";
  private static final String LISTENERS = "the listeners of Netty's futures";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    startsWorker(
        hooks, "util.concurrent.SingleThreadEventExecutor", "doStartThread", "startThread");
    startsWorker(hooks, "util.concurrent.GlobalEventExecutor", "startThread");
    startsWorker(hooks, "util.HashedWheelTimer", "start");
    NettyHttp1Hooks.addTo(hooks);
    NettyHttp2Hooks.addTo(hooks);
    hooks.add(in("util.concurrent.DefaultPromise", "addListener"), Listens.class, LISTENERS);
    hooks.add(in("util.concurrent.DefaultPromise", "notifyListener0"), Notifies.class, LISTENERS);
  }

  @Override
  public void addStepHooks(HookTable hooks, ExternalKind kind) {
    if (kind == ExternalKind.HTTP) {
      hooks.add(in("handler.codec.http.HttpObjectEncoder", "encode"), Sends.class, LINKS).guarded();
      hooks
          .add(
              in("handler.codec.http2.Http2StreamFrameToHttpObjectCodec", "encode"),
              Sends.class,
              LINKS)
          .guarded();
    }
  }

  /** Takes a class name without Netty's own package. */
  static HookTarget in(String className, String... methods) {
    return HookTarget.in(NETTY + className, methods).orRelocated(NETTY);
  }

  private static void startsWorker(HookTable hooks, String className, String... methods) {
    ThreadHooks.detach(hooks, in(className, methods));
  }

  static final class Listens {
    private Listens() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object future, @Advice.Argument(0) Object listener) {
      TaskHooks.subscribers.registered(listener, future);
    }
  }

  static final class Notifies {
    private Notifies() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.Argument(0) Object future, @Advice.Argument(1) Object listener) {
      return TaskHooks.subscribers.signalled(listener, future, true);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.end(token);
    }
  }

  /** A channel with a parent is a stream of HTTP/2. */
  static final class Sends {
    private Sends() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.Argument(0) ChannelHandlerContext context, @Advice.Argument(1) Object message) {
      if (message instanceof HttpRequest) {
        Object channel = context.channel();
        Step step = StepHooks.of(channel);
        StepHooks.wire()
            .sends(
                step,
                channel,
                channel,
                ADDRESSES,
                context.channel().parent() == null ? Wire.NEXT : Wire.UNKNOWN);
        HttpRequest request = (HttpRequest) message;
        String added = StepHooks.wire().headerFor(step, request.headers().get(Wire.HEADER));
        if (added != null) {
          request.headers().set(Wire.HEADER, added);
        }
      }
    }
  }
}
