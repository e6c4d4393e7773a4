package com.acme.web;

import com.acme.steps.Steps;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.server.WebFilter;

@SpringBootApplication(proxyBeanMethods = false)
public class Main {
  public static void main(String[] args) {
    SpringApplication.run(Main.class, args);
  }

  @Bean
  RouterFunction<ServerResponse> routes(Orders orders) {
    return RouterFunctions.route().GET("/routed/{n}", orders::routed).build();
  }

  @Bean
  WebFilter guard() {
    return (exchange, chain) -> {
      Steps.filter(exchange.getRequest().getPath().value());
      return chain.filter(exchange);
    };
  }
}
