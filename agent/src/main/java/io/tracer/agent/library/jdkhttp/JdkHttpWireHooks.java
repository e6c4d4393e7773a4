package io.tracer.agent.library.jdkhttp;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.StepHooks.Wire;
import io.tracer.agent.hook.HookTable;
import java.util.Optional;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Where the JDK's clients put a request on a connection. */
final class JdkHttpWireHooks {
  private static final String CLIENT = "jdk.internal.net.http.";
  private static final String PURPOSE = "the links of the JDK's HTTP clients";
  private static final String OF_CHANNEL = "getLocalAddress getRemoteAddress";

  private JdkHttpWireHooks() {}

  static void addTo(HookTable hooks) {
    hooks
        .add(
            "sun.net.www.http.HttpClient",
            "writeRequests(Lsun/net/www/MessageHeader;Lsun/net/www/http/PosterOutputStream;)V",
            Writes.class,
            PURPOSE)
        .guarded();
    hooks.add(CLIENT + "MultiExchange", "requestFilters", Filters.class, PURPOSE).guarded();
    hooks.add(CLIENT + "Http1Request", "headers", WritesHttp1.class, PURPOSE).guarded();
    hooks
        .add(CLIENT + "Http2Connection", "registerNewStream", OpensStream.class, PURPOSE)
        .guarded();
  }

  static final class Writes {
    private Writes() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object client, @Advice.Argument(0) Object headers)
        throws Exception {
      Step step = StepHooks.enclosing();
      Object socket = Getters.field(client, "serverSocket");
      StepHooks.wire()
          .sends(step, socket, socket, "getLocalSocketAddress getRemoteSocketAddress", Wire.NEXT);
      Getters.put(
          headers,
          "set",
          Wire.HEADER,
          StepHooks.wire().headerFor(step, Getters.lookUp(headers, "findValue", Wire.HEADER)));
    }
  }

  static final class Filters {
    private Filters() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object exchanges, @Advice.Argument(0) Object request)
        throws Exception {
      Object headers = Getters.get(request, "headers");
      Optional<?> present =
          headers == null ? null : (Optional<?>) Getters.lookUp(headers, "firstValue", Wire.HEADER);
      Getters.put(
          request,
          "setSystemHeader",
          Wire.HEADER,
          StepHooks.wire()
              .headerFor(StepHooks.of(exchanges), present == null ? null : present.orElse(null)));
    }
  }

  static final class WritesHttp1 {
    private WritesHttp1() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(
        @Advice.FieldValue("http1Exchange") Object exchange,
        @Advice.FieldValue("connection") Object connection)
        throws Exception {
      Object channel = Getters.get(connection, "channel");
      StepHooks.wire()
          .sends(
              StepHooks.of(Getters.field(exchange, "exchange", "multi")),
              channel,
              channel,
              OF_CHANNEL,
              Wire.NEXT);
    }
  }

  static final class OpensStream {
    private OpensStream() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(
        @Advice.FieldValue("connection") Object connection, @Advice.Return @Nullable Object stream)
        throws Exception {
      Object id = Getters.field(stream, "streamid");
      if (id != null) {
        Object channel = Getters.get(connection, "channel");
        StepHooks.wire()
            .sends(
                StepHooks.of(Getters.field(stream, "exchange", "multi")),
                channel,
                channel,
                OF_CHANNEL,
                (Integer) id);
      }
    }
  }
}
