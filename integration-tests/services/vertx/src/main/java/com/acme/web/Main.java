package com.acme.web;

import io.vertx.core.Vertx;

public class Main {
  public static void main(String[] args) {
    Vertx.vertx().deployVerticle(new Orders());
  }
}
