package com.acme.cart;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class AddingTest {
  private final Cart cart = new Cart();

  @Test
  void pricesAddUp() {
    cart.add(3);
    cart.add(5);
    assertEquals(8, cart.total());
  }

  @Test
  void negativePriceIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> cart.add(-1));
  }
}
