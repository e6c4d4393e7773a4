package com.acme.web;

import com.acme.steps.Steps;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.RequestOptions;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Duration;

@Path("/")
public class Orders {
  private final HttpClient client;

  Orders(Vertx vertx) {
    client = vertx.createHttpClient(new HttpClientOptions().setMaxPoolSize(2));
  }

  @GET
  @Path("orders/{n}")
  public String order(@PathParam("n") String n) {
    return Steps.confirm(Steps.reserve(Steps.check(n)));
  }

  @GET
  @Path("reactive/{n}")
  public Uni<String> reactive(@PathParam("n") String n) {
    return Uni.createFrom()
        .item(n)
        .map(Steps::check)
        .onItem()
        .delayIt()
        .by(Duration.ofMillis(20))
        .map(Steps::reserve)
        .map(Steps::confirm);
  }

  @GET
  @Path("relayed/{n}")
  public Uni<String> relayed(@PathParam("n") String n, @HeaderParam("stock") String stock) {
    return Uni.createFrom()
        .<String>emitter(
            answer ->
                client
                    .request(new RequestOptions().setAbsoluteURI(stock + Steps.check(n)))
                    .compose(request -> request.send().compose(HttpClientResponse::body))
                    .onSuccess(body -> answer.complete(body.toString()))
                    .onFailure(answer::fail))
        .map(Steps::reserve)
        .map(Steps::confirm);
  }
}
