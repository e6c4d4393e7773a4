package com.acme.cart;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscountTest {
  @ParameterizedTest
  @CsvSource({"0, 200", "10, 180", "100, 0"})
  void discountLowersTheTotal(int percent, int expected) {
    Cart cart = new Cart();
    cart.add(200);
    cart.discount(percent);
    assertEquals(expected, cart.total());
  }
}
