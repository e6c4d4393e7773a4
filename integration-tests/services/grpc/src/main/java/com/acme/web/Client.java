package com.acme.web;

import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.stub.ClientCalls;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Takes a port and orders, and sends them all at once over one connection. */
public class Client {
  public static void main(String[] args) throws Exception {
    ManagedChannel channel =
        ManagedChannelBuilder.forAddress("127.0.0.1", Integer.parseInt(args[0]))
            .proxyDetector(target -> null)
            .usePlaintext()
            .build();
    List<Future<String>> answers = new ArrayList<>();
    for (int i = 1; i < args.length; i++) {
      answers.add(
          ClientCalls.futureUnaryCall(channel.newCall(Texts.ORDER, CallOptions.DEFAULT), args[i]));
    }
    for (Future<String> answer : answers) {
      try {
        System.out.println(answer.get());
      } catch (ExecutionException failure) {
        System.out.println("failed");
      }
    }
    channel.shutdownNow();
  }
}
