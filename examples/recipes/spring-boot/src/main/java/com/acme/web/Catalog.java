package com.acme.web;

import jakarta.annotation.PreDestroy;
import java.util.Map;
import java.util.NoSuchElementException;
import org.springframework.stereotype.Service;

@Service
class Catalog {
  private final Map<String, Integer> prices = Map.of("tea", 3, "cake", 5);

  int priceOf(String item) {
    Integer price = prices.get(item);
    if (price == null) {
      throw new NoSuchElementException("no " + item);
    }
    return price;
  }

  @PreDestroy
  void close() {
    System.out.println("catalog closed");
  }
}
