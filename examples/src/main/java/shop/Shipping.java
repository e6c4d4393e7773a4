package shop;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;

/** Packs an order while the office does its paperwork, and then hands it over. */
final class Shipping {
  private final Executor office;

  Shipping(Executor office) {
    this.office = office;
  }

  void ship(Order order) {
    CompletableFuture<Void> paperwork =
        CompletableFuture.allOf(
            CompletableFuture.runAsync(Office::printLabel, office),
            CompletableFuture.runAsync(Office::emailCustomer, office));
    pack(order);
    paperwork.join();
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
