package shop;

import java.util.concurrent.locks.LockSupport;

/** Has tea in stock, and orders teapots when someone wants one. */
final class Warehouse {
  void reserve(Order order, Item item) {
    if (!isInStock(item)) {
      restock(item);
    }
    pick(item);
  }

  void release(Order order) {
    LockSupport.parkNanos(300_000L * order.items.size());
  }

  private static boolean isInStock(Item item) {
    return item.product.equals("tea");
  }

  private static void restock(Item item) {
    LockSupport.parkNanos(6_000_000);
    item.location = "shelf";
  }

  private static void pick(Item item) {
    LockSupport.parkNanos(500_000);
    item.location = "trolley";
  }
}
