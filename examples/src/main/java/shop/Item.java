package shop;

/** One line of an order. */
final class Item {
  final String product;
  String location = "";

  Item(String product) {
    this.product = product;
  }
}
