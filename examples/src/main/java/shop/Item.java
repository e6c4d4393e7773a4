package shop;

/** One line of an order. */
final class Item {
  final String product;

  Item(String product) {
    this.product = product;
  }
}
