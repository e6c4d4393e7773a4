package com.acme.web;

import io.grpc.MethodDescriptor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Stands in for what protoc would generate. */
final class Texts implements MethodDescriptor.Marshaller<String> {
  static final MethodDescriptor<String, String> ORDER =
      MethodDescriptor.newBuilder(new Texts(), new Texts())
          .setType(MethodDescriptor.MethodType.UNARY)
          .setFullMethodName("acme.Orders/Order")
          .build();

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
