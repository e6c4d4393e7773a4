package com.acme.web;

import com.acme.steps.Steps;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.net.InetSocketAddress;

public class Main implements ServerInterceptor {
  public static void main(String[] args) throws Exception {
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
            .intercept(new Main())
            .addService(
                ServerServiceDefinition.builder("acme.Orders")
                    .addMethod(Texts.ORDER, ServerCalls.asyncUnaryCall(Main::order))
                    .build())
            .build()
            .start();
    System.out.println("listening on port " + server.getPort());
    server.awaitTermination();
  }

  @Override
  public <I, O> ServerCall.Listener<I> interceptCall(
      ServerCall<I, O> call, Metadata headers, ServerCallHandler<I, O> next) {
    return next.startCall(call, headers);
  }

  private static void order(String n, StreamObserver<String> answer) {
    answer.onNext(Steps.confirm(Steps.reserve(Steps.check(n))));
    answer.onCompleted();
  }
}
