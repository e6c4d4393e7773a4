package com.acme.web;

import com.acme.steps.Steps;
import io.vertx.core.AbstractVerticle;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.client.WebClient;

public class Orders extends AbstractVerticle {
  private WebClient client;

  @Override
  public void start() {
    client = WebClient.create(vertx);
    Router router = Router.router(vertx);
    router.route().handler(this::guard);
    router.get("/orders/:n").handler(this::order);
    router.get("/relayed/:n").handler(this::relayed);
    Router shelves = Router.router(vertx);
    shelves.get("/:n").handler(this::order);
    router.route("/:shelf/*").subRouter(shelves);
    vertx
        .createHttpServer()
        .requestHandler(router)
        .listen(0, "127.0.0.1")
        .onSuccess(server -> System.out.println("listening on port " + server.actualPort()));
  }

  private void guard(RoutingContext context) {
    Steps.filter(context.request().path());
    context.next();
  }

  private void order(RoutingContext context) {
    String n = Steps.check(context.pathParam("n"));
    vertx.setTimer(
        20,
        timer ->
            vertx
                .executeBlocking(() -> Steps.reserve(n))
                .map(Steps::confirm)
                .onSuccess(context::end)
                .onFailure(context::fail));
  }

  private void relayed(RoutingContext context) {
    String url = context.request().getHeader("stock") + Steps.check(context.pathParam("n"));
    client
        .getAbs(url)
        .send()
        .map(answer -> Steps.reserve(answer.bodyAsString()))
        .compose(same -> client.getAbs(url).send())
        .onSuccess(answer -> context.end(Steps.confirm(answer.bodyAsString())));
  }
}
