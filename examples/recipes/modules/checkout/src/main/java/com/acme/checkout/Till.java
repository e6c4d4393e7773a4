package com.acme.checkout;

import com.acme.prices.Prices;

/** Adds up a purchase. */
final class Till {
  private Till() {}

  static String total(String... items) {
    int sum = 0;
    for (String item : items) {
      sum += Prices.of(item);
    }
    return sum + " " + System.getProperty("currency");
  }
}
