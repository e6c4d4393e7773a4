package com.acme.web;

import com.acme.steps.Steps;
import io.javalin.Javalin;
import io.javalin.http.Context;
import java.util.concurrent.CompletableFuture;

public class Main {
  public static void main(String[] args) {
    Javalin server =
        Javalin.create(
                config -> {
                  config.routes.before(context -> Steps.filter(context.path()));
                  config.routes.get("/orders/{n}", Main::order);
                  config.routes.get("/future/{n}", Main::future);
                })
            .start("127.0.0.1", 0);
    System.out.println("listening on port " + server.port());
  }

  private static void order(Context context) {
    context.result(Steps.confirm(Steps.reserve(Steps.check(context.pathParam("n")))));
  }

  private static void future(Context context) {
    String n = Steps.check(context.pathParam("n"));
    context.future(
        () ->
            CompletableFuture.supplyAsync(() -> Steps.reserve(n))
                .thenAccept(same -> context.result(Steps.confirm(n))));
  }
}
