package shop;

import java.util.concurrent.locks.LockSupport;

/** The paperwork of an order, which runs on other threads than the clerk's. */
final class Office {
  private Office() {}

  static void printLabel() {
    LockSupport.parkNanos(700_000);
  }

  static void emailCustomer() {
    LockSupport.parkNanos(900_000);
  }
}
