package shop;

/** Why an order cannot go on. */
abstract class OrderException extends Exception {
  private static final long serialVersionUID = 1;

  static final class NoAddress extends OrderException {
    private static final long serialVersionUID = 1;
  }

  static final class CardDeclined extends OrderException {
    private static final long serialVersionUID = 1;
  }
}
