package io.tracer.agent.library.netty;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.LastHttpContent;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.StepHooks.Wire;
import io.tracer.agent.hook.HookTable;
import java.util.List;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * Hooks for HTTP/1 on Netty, beneath any framework. A request's key is its connection's pipeline,
 * whose answers come in the order of its requests. Handlers may hold a request back, so it is also
 * known by its message, wherever that is passed on.
 */
final class NettyHttp1Hooks {
  private static final String PURPOSE = "the requests of Netty";

  /** The stream of the key that stands for the request whose body is being passed on. */
  private static final int READING = -1;

  /** An upgraded request goes on as this stream of HTTP/2. */
  private static final int FIRST_STREAM = 1;

  private static final int SWITCHING_PROTOCOLS = 101;
  private static final int FIRST_FINAL_STATUS = 200;

  private NettyHttp1Hooks() {}

  static void addTo(HookTable hooks) {
    hooks
        .add(
            NettyLibrary.in("handler.codec.http.HttpObjectDecoder", "decode"),
            Decoded.class,
            PURPOSE)
        .guarded();
    hooks
        .add(
            NettyLibrary.in("handler.codec.http.HttpObjectEncoder", "encode"),
            Encodes.class,
            PURPOSE)
        .guarded();
    hooks.add(
        NettyLibrary.in("channel.AbstractChannelHandlerContext", "fireChannelRead"),
        PassesOn.class,
        PURPOSE);
    hooks.add(
        NettyLibrary.in("channel.DefaultChannelPipeline", "fireChannelReadComplete"),
        HasRead.class,
        PURPOSE);
  }

  static final class Decoded {
    private Decoded() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(
        @Advice.Argument(0) ChannelHandlerContext context,
        @Advice.Argument(2) List<Object> messages) {
      for (int i = 0; i < messages.size(); i++) {
        if (messages.get(i) instanceof HttpRequest) {
          HttpRequest request = (HttpRequest) messages.get(i);
          String method = request.method().name();
          if (StepHooks.watchesConnections) {
            StepHooks.wire()
                .arrives(
                    context.channel(),
                    NettyLibrary.ADDRESSES,
                    Wire.NEXT,
                    request.headers().get(Wire.HEADER));
          }
          int token = RequestHooks.queue(context.pipeline());
          RequestHooks.claim(request, RequestHooks.WHOLE);
          RequestHooks.method(method);
          RequestHooks.path(request.uri());
          RequestHooks.leave(token);
        }
      }
    }
  }

  /** It goes by the names of classes, since an application need not have the HTTP codec. */
  static final class PassesOn {
    private PassesOn() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(
        @Advice.FieldValue("pipeline") Object connection,
        @Advice.Argument(0) @Nullable Object message) {
      String type =
          message == null || message instanceof ByteBuf ? "" : message.getClass().getName();
      if (type.endsWith("HttpRequest")) {
        int token = RequestHooks.resume(message, RequestHooks.WHOLE);
        RequestHooks.claim(connection, READING);
        return token;
      }
      return type.contains("HttpContent") ? RequestHooks.resume(connection, READING) : 0;
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
    }
  }

  /** A framework may wait for this before it handles a request with a body. */
  static final class HasRead {
    private HasRead() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.This Object connection) {
      return RequestHooks.resume(connection, READING);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      RequestHooks.leave(token);
    }
  }

  static final class Encodes {
    private Encodes() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.Argument(0) ChannelHandlerContext context, @Advice.Argument(1) Object message) {
      Object connection = context.pipeline();
      boolean ends = message instanceof LastHttpContent;
      if (message instanceof HttpResponse) {
        HttpResponse response = (HttpResponse) message;
        int status = response.status().code();
        if (status == SWITCHING_PROTOCOLS && response.headers().contains("upgrade", "h2c", true)) {
          int token = RequestHooks.resume(connection, RequestHooks.WHOLE);
          RequestHooks.claim(connection, FIRST_STREAM);
          RequestHooks.leave(token);
          ends = false;
        } else if (status == SWITCHING_PROTOCOLS || status >= FIRST_FINAL_STATUS) {
          RequestHooks.status(connection, RequestHooks.WHOLE, status);
          ends |= status == SWITCHING_PROTOCOLS;
        } else {
          ends = false;
        }
      }
      if (ends) {
        RequestHooks.answer(connection, RequestHooks.WHOLE);
      }
    }
  }
}
