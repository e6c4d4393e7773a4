package com.acme.prices;

/** Knows what things cost. */
public final class Prices {
  private Prices() {}

  public static int of(String item) {
    return item.length();
  }
}
