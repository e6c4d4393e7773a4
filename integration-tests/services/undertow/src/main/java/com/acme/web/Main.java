package com.acme.web;

import com.acme.steps.Steps;
import io.undertow.Handlers;
import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.server.HttpHandler;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.handlers.BlockingHandler;
import java.net.InetSocketAddress;

public class Main {
  public static void main(String[] args) {
    HttpHandler routes =
        Handlers.routing()
            .get("/orders/{n}", Main::order)
            .get("/blocking/{n}", new BlockingHandler(Main::order));
    Undertow server =
        Undertow.builder()
            .setServerOption(UndertowOptions.ENABLE_HTTP2, true)
            .addHttpListener(0, "127.0.0.1")
            .setHandler(
                exchange -> {
                  Steps.filter(exchange.getRequestPath());
                  routes.handleRequest(exchange);
                })
            .build();
    server.start();
    System.out.println(
        "listening on port "
            + ((InetSocketAddress) server.getListenerInfo().get(0).getAddress()).getPort());
  }

  private static void order(HttpServerExchange exchange) {
    String n = exchange.getQueryParameters().get("n").getFirst();
    exchange.getResponseSender().send(Steps.confirm(Steps.reserve(Steps.check(n))));
  }
}
