package shop;

import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;

/** Takes orders from the inbox until it is empty. */
final class Clerk implements Runnable {
  private final Queue<Order> inbox;
  private final Warehouse warehouse;
  private final Ledger ledger;
  private final Payments payments = new Payments();
  private final Shipping shipping;

  Clerk(Queue<Order> inbox, Warehouse warehouse, Ledger ledger, Executor office) {
    this.inbox = inbox;
    this.warehouse = warehouse;
    this.ledger = ledger;
    this.shipping = new Shipping(office);
  }

  @Override
  public void run() {
    for (Order order = inbox.poll(); order != null; order = inbox.poll()) {
      handle(order);
    }
  }

  void handle(Order order) {
    try {
      validate(order);
      for (Item item : order.items) {
        warehouse.reserve(order, item);
      }
      payments.collect(order);
      shipping.ship(order);
      ledger.recordSale();
    } catch (OrderException.NoAddress invalid) {
      ledger.recordRejection();
    } catch (OrderException unpaid) {
      warehouse.release(order);
      ledger.recordCancellation();
    }
  }

  private static void validate(Order order) throws OrderException {
    LockSupport.parkNanos(200_000);
    if (!order.hasAddress) {
      throw new OrderException.NoAddress();
    }
  }
}
