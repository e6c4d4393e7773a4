package com.acme.web;

import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.MethodDescriptor;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCalls;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToIntFunction;

/** The same service over gRPC, with a path as the message and a status as the answer. */
final class Grpc implements MethodDescriptor.Marshaller<String> {
  private static final MethodDescriptor<String, String> ORDER =
      MethodDescriptor.newBuilder(new Grpc(), new Grpc())
          .setType(MethodDescriptor.MethodType.UNARY)
          .setFullMethodName("acme.Orders/Order")
          .build();
  private static final Map<String, ManagedChannel> CHANNELS = new ConcurrentHashMap<>();

  static int serve(ToIntFunction<String> service) throws IOException {
    return NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
        .addService(
            ServerServiceDefinition.builder("acme.Orders")
                .addMethod(
                    ORDER,
                    ServerCalls.asyncUnaryCall(
                        (path, answer) -> {
                          answer.onNext(Integer.toString(service.applyAsInt(path)));
                          answer.onCompleted();
                        }))
                .build())
        .build()
        .start()
        .getPort();
  }

  static int call(String url, String path) {
    ManagedChannel channel =
        CHANNELS.computeIfAbsent(
            url,
            unused ->
                ManagedChannelBuilder.forAddress("127.0.0.1", URI.create(url).getPort())
                    .proxyDetector(target -> null)
                    .usePlaintext()
                    .build());
    return Integer.parseInt(
        ClientCalls.blockingUnaryCall(channel, ORDER, CallOptions.DEFAULT, path));
  }

  @Override
  public InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public String parse(InputStream in) {
    try {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
