package com.acme.cart;

final class Cart {
  private int total;

  void add(int price) {
    if (price < 0) {
      throw new IllegalArgumentException("negative price");
    }
    total += price;
  }

  void discount(int percent) {
    total -= total * percent / 100;
  }

  int total() {
    return total;
  }
}
