package com.acme.web;

import com.google.common.util.concurrent.MoreExecutors;
import com.sun.net.httpserver.HttpServer;
import io.grpc.SynchronizationContext;
import io.grpc.internal.SerializingExecutor;
import io.grpc.netty.shaded.io.netty.channel.DefaultEventLoop;
import io.smallrye.mutiny.Uni;
import java.awt.EventQueue;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.apache.hc.client5.http.async.methods.SimpleHttpRequest;
import org.apache.hc.client5.http.async.methods.SimpleHttpResponse;
import org.apache.hc.client5.http.async.methods.SimpleRequestBuilder;
import org.apache.hc.client5.http.impl.async.CloseableHttpAsyncClient;
import org.apache.hc.client5.http.impl.async.HttpAsyncClients;
import org.apache.hc.core5.concurrent.FutureCallback;
import org.apache.pekko.actor.AbstractActor;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.Props;
import programs.queues.Turns;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/** Sends steps through the queues of libraries. */
public class Main {
  private static final ExecutorService POOL = Executors.newFixedThreadPool(2);

  public static class Clerk extends AbstractActor {
    @Override
    public Receive createReceive() {
      return receiveBuilder().match(Integer.class, Turns::step).build();
    }
  }

  public static void main(String[] args) throws Exception {
    System.setProperty("java.awt.headless", "true");
    through("pool", POOL);
    Turns.take("submitted", n -> POOL.submit(() -> Turns.step(n)));
    through("guava", MoreExecutors.newSequentialExecutor(POOL));
    through("grpc", new SerializingExecutor(POOL));
    SynchronizationContext context = new SynchronizationContext((thread, failure) -> {});
    Turns.take(
        "grpc-context",
        n -> {
          context.executeLater(() -> Turns.step(n));
          POOL.execute(context::drain);
        });
    DefaultEventLoop loop = new DefaultEventLoop();
    through("netty", loop);
    Turns.take("netty-timer", n -> loop.schedule(() -> Turns.step(n), 1, TimeUnit.MILLISECONDS));
    through("swing", EventQueue::invokeLater);
    Turns.take("okhttp", okHttp());
    Turns.take("apache", apache());

    SubmissionPublisher<Integer> publisher = new SubmissionPublisher<>();
    publisher.consume(Turns::step);
    Turns.take("publisher", publisher::submit);

    ActorSystem actors = ActorSystem.create();
    ActorRef clerk = actors.actorOf(Props.create(Clerk.class));
    Turns.take("actor", n -> clerk.tell(n, ActorRef.noSender()));
    Turns.take(
        "pekko-timer",
        n ->
            actors
                .scheduler()
                .scheduleOnce(Duration.ofMillis(20), () -> Turns.step(n), actors.dispatcher()));

    Mono<String> cached = Mono.fromCallable(Main::load).subscribeOn(Schedulers.single()).cache();
    Turns.take("cached-mono", n -> cached.subscribe(value -> Turns.step(n)));
    Uni<String> memoized =
        Uni.createFrom().item(Main::load).runSubscriptionOn(POOL).memoize().indefinitely();
    Turns.take("cached-uni", n -> memoized.subscribe().with(value -> Turns.step(n)));
    Sinks.Many<Integer> events = Sinks.many().multicast().directBestEffort();
    events.asFlux().map(n -> n).subscribe(Turns::step);
    Turns.take(
        "hot-flux",
        n -> {
          Turns.release();
          events.tryEmitNext(n);
        });
    System.exit(0);
  }

  private static void through(String name, Executor executor) throws InterruptedException {
    Turns.take(name, n -> executor.execute(() -> Turns.step(n)));
  }

  private static String load() {
    Turns.awaitRelease();
    return "loaded";
  }

  private static IntConsumer apache() throws IOException {
    CloseableHttpAsyncClient client = HttpAsyncClients.createDefault();
    SimpleHttpRequest request = SimpleRequestBuilder.get(startServer()).build();
    return n -> {
      client.start();
      client.execute(
          request,
          new FutureCallback<SimpleHttpResponse>() {
            @Override
            public void completed(SimpleHttpResponse response) {
              Turns.step(n);
            }

            @Override
            public void failed(Exception failure) {
              failure.printStackTrace();
            }

            @Override
            public void cancelled() {}
          });
    };
  }

  private static String startServer() throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    server.start();
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private static IntConsumer okHttp() throws IOException {
    OkHttpClient client = new OkHttpClient.Builder().proxy(Proxy.NO_PROXY).build();
    Request request = new Request.Builder().url(startServer()).build();
    return n ->
        client
            .newCall(request)
            .enqueue(
                new Callback() {
                  @Override
                  public void onResponse(Call call, Response response) {
                    response.close();
                    Turns.step(n);
                  }

                  @Override
                  public void onFailure(Call call, IOException failure) {
                    failure.printStackTrace();
                  }
                });
  }
}
