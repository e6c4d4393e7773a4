package shop;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** An order, with its fate drawn in advance so that every run has the same outcomes. */
final class Order {
  final int number;
  final List<Item> items = new ArrayList<>();
  boolean hasAddress;
  boolean byInvoice;
  boolean express;
  int declinedCharges;

  private Order(int number) {
    this.number = number;
  }

  static Order random(int number, Random random) {
    Order order = new Order(number);
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      order.items.add(new Item(random.nextInt(8) == 0 ? "teapot" : "tea"));
    }
    order.hasAddress = random.nextInt(12) > 0;
    order.byInvoice = random.nextInt(4) == 0;
    order.express = random.nextInt(3) == 0;
    order.declinedCharges = Math.max(0, random.nextInt(9) - 5);
    return order;
  }
}
