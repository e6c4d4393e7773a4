package com.acme.checkout;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class TillIT {
  @Test
  void two() {
    assertEquals("7 EUR", Till.total("tea", "cake"));
  }
}
