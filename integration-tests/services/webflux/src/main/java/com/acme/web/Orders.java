package com.acme.web;

import com.acme.steps.Steps;
import java.time.Duration;
import org.springframework.http.client.reactive.ReactorClientHttpConnector;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.server.ServerRequest;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.http.client.HttpClient;
import reactor.netty.resources.ConnectionProvider;

@RestController
class Orders {
  /** With two connections, most requests wait for one that another gives back. */
  private final WebClient client =
      WebClient.builder()
          .clientConnector(
              new ReactorClientHttpConnector(
                  HttpClient.create(
                      ConnectionProvider.builder("two")
                          .maxConnections(2)
                          .pendingAcquireMaxCount(-1)
                          .build())))
          .build();

  @GetMapping("/orders/{n}")
  Mono<String> order(@PathVariable String n) {
    return Mono.just(n)
        .map(Steps::check)
        .delayElement(Duration.ofMillis(20))
        .map(Steps::reserve)
        .publishOn(Schedulers.boundedElastic())
        .map(Steps::confirm);
  }

  @GetMapping("/relayed/{n}")
  Mono<String> relayed(@PathVariable String n, @RequestHeader String stock) {
    return client
        .get()
        .uri(stock + Steps.check(n))
        .retrieve()
        .bodyToMono(String.class)
        .map(Steps::reserve)
        .flatMap(same -> client.get().uri(stock + n).retrieve().bodyToMono(String.class))
        .map(Steps::confirm);
  }

  Mono<ServerResponse> routed(ServerRequest request) {
    return Mono.just(request.pathVariable("n"))
        .map(Steps::check)
        .delayElement(Duration.ofMillis(20))
        .map(Steps::reserve)
        .map(Steps::confirm)
        .flatMap(ServerResponse.ok()::bodyValue);
  }
}
