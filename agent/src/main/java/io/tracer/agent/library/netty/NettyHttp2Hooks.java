package io.tracer.agent.library.netty;

import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http2.Http2Headers;
import io.netty.util.AsciiString;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.StepHooks.Wire;
import io.tracer.agent.hook.HookTable;
import net.bytebuddy.asm.Advice;

/** Hooks for HTTP/2 on Netty. A request's key is its connection's pipeline and its stream. */
final class NettyHttp2Hooks {
  private static final String PURPOSE = "the requests of Netty over HTTP/2";
  private static final String READER =
      "handler.codec.http2.DefaultHttp2ConnectionDecoder$FrameReadListener";
  private static final String WRITER = "handler.codec.http2.DefaultHttp2ConnectionEncoder";

  /** The other overload calls this one. */
  private static final String ON_HEADERS =
      "onHeadersRead(Lio/netty/channel/ChannelHandlerContext;ILio/netty/handler/codec/http2/Http2Headers;ISZIZ)V";

  private NettyHttp2Hooks() {}

  static void addTo(HookTable hooks) {
    hooks.add(NettyLibrary.in(READER, ON_HEADERS), ReadsHeaders.class, PURPOSE).guarded();
    hooks.add(NettyLibrary.in(READER, "onDataRead"), ReadsData.class, PURPOSE).guarded();
    hooks.add(NettyLibrary.in(READER, "onRstStreamRead"), IsReset.class, PURPOSE).guarded();
    hooks.add(NettyLibrary.in(WRITER, "writeHeaders"), Writes.class, PURPOSE).guarded();
    hooks.add(NettyLibrary.in(WRITER, "writeData"), Writes.class, PURPOSE).guarded();
  }

  /** gRPC's server begins its calls itself, on any transport. */
  static final class ReadsHeaders {
    private ReadsHeaders() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static int enter(
        @Advice.Argument(0) ChannelHandlerContext context,
        @Advice.Argument(1) int stream,
        @Advice.Argument(2) Http2Headers headers) {
      String handler = context.handler().getClass().getName();
      // The headers that gRPC's client receives throw if they are asked for a method.
      CharSequence method = handler.endsWith(".NettyClientHandler") ? null : headers.method();
      if (method != null && StepHooks.watchesConnections) {
        StepHooks.wire()
            .arrives(
                context.channel(),
                NettyLibrary.ADDRESSES,
                stream,
                headers.get(AsciiString.of(Wire.HEADER)));
      }
      if (method == null || handler.startsWith("io.grpc.")) {
        return RequestHooks.resume(context.pipeline(), stream);
      }
      int token = RequestHooks.begin(context.pipeline(), stream);
      RequestHooks.method(method);
      RequestHooks.path(headers.path());
      return token;
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
    }
  }

  static final class ReadsData {
    private ReadsData() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static int enter(
        @Advice.Argument(0) ChannelHandlerContext context, @Advice.Argument(1) int stream) {
      return RequestHooks.resume(context.pipeline(), stream);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
    }
  }

  static final class IsReset {
    private IsReset() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.Argument(0) ChannelHandlerContext context, @Advice.Argument(1) int stream) {
      RequestHooks.answer(context.pipeline(), stream);
    }
  }

  /** In each of these methods, the last argument but one says whether the stream ends. */
  static final class Writes {
    private Writes() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.Argument(0) ChannelHandlerContext context,
        @Advice.Argument(1) int stream,
        @Advice.AllArguments Object[] all) {
      CharSequence status =
          all[2] instanceof Http2Headers ? ((Http2Headers) all[2]).status() : null;
      if (status != null) {
        RequestHooks.status(context.pipeline(), stream, Integer.valueOf(status.toString()));
      }
      if ((Boolean) all[all.length - 2]) {
        RequestHooks.answer(context.pipeline(), stream);
      }
    }
  }
}
