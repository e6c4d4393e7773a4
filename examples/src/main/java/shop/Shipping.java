package shop;

import java.util.concurrent.locks.LockSupport;

/** Packs an order and hands it over. */
final class Shipping {
  void ship(Order order) {
    pack(order);
    if (order.express) {
      callCourier();
    } else {
      dropAtPostOffice();
    }
  }

  private static void pack(Order order) {
    LockSupport.parkNanos(400_000L * order.items.size());
  }

  private static void callCourier() {
    LockSupport.parkNanos(1_500_000);
  }

  private static void dropAtPostOffice() {
    LockSupport.parkNanos(600_000);
  }
}
