package com.acme.prices;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class PricesTest {
  @Test
  void tea() {
    assertEquals(3, Prices.of("tea"));
  }
}
