package com.acme.flux;

import java.time.Duration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

@RestController
class QuoteController {
  /** Only builds the pipeline. WebFlux subscribes to it after this method has returned. */
  @GetMapping("/quotes/{item}")
  Mono<String> quote(@PathVariable String item) {
    return Mono.just(item)
        .map(this::normalize)
        .publishOn(Schedulers.boundedElastic())
        .map(this::lookUp)
        .delayElement(Duration.ofMillis(5))
        .map(this::format);
  }

  private String normalize(String item) {
    return item.strip();
  }

  private int lookUp(String item) {
    return item.length();
  }

  private String format(int price) {
    return "costs " + price + "\n";
  }
}
