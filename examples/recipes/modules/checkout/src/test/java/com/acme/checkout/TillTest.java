package com.acme.checkout;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class TillTest {
  @Test
  void one() {
    assertEquals("3 EUR", Till.total("tea"));
  }
}
