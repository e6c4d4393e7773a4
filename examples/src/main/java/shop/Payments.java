package shop;

import java.util.concurrent.locks.LockSupport;

/** Sends an invoice, or tries a card up to three times. */
final class Payments {
  private static final int ATTEMPTS = 3;

  void collect(Order order) throws OrderException {
    if (order.byInvoice) {
      sendInvoice();
      return;
    }
    for (int attempt = 1; ; attempt++) {
      try {
        chargeCard(order, attempt);
        return;
      } catch (OrderException.CardDeclined declined) {
        if (attempt == ATTEMPTS) {
          throw declined;
        }
        backOff(attempt);
      }
    }
  }

  private static void sendInvoice() {
    LockSupport.parkNanos(800_000);
  }

  private static void chargeCard(Order order, int attempt) throws OrderException.CardDeclined {
    LockSupport.parkNanos(2_000_000);
    if (attempt <= order.declinedCharges) {
      throw new OrderException.CardDeclined();
    }
  }

  private static void backOff(int attempt) {
    LockSupport.parkNanos(1_000_000L * attempt);
  }
}
