package shop;

import java.util.concurrent.locks.LockSupport;

/** Has tea in stock, and orders teapots when someone wants one. */
final class Warehouse {
  void reserve(String item) {
    if (!isInStock(item)) {
      restock();
    }
    pick();
  }

  void release(Order order) {
    LockSupport.parkNanos(300_000L * order.items.size());
  }

  private static boolean isInStock(String item) {
    return item.equals("tea");
  }

  private static void restock() {
    LockSupport.parkNanos(6_000_000);
  }

  private static void pick() {
    LockSupport.parkNanos(500_000);
  }
}
