package orders

class Item {
  final String label

  Item(String name) { label = name }

  Item(int number) {
    if (number < 0) throw new IllegalArgumentException("no item $number")
    label = "item $number"
  }
}

class Parcel extends Item {
  // The argument has no type, so Groovy writes one super() call for each constructor of Item.
  Parcel(Map order) { super(order.key) }

  Parcel(first, second) { this([key: first ?: second.call()]) }

  int 'weigh it'() { label.size() }
}

class Till {
  void close() { println 'till closed' }
}

static void refuse() {
  try {
    new Parcel(key: -1)
  } catch (IllegalArgumentException refused) {
    println refused.message
  }
}

static void settle(List<Integer> prices) {
  def till = new Till()
  try {
    prices.each { price -> if (price > 9) throw new IllegalStateException("$price is too dear") }
  } finally {
    till.close()
  }
}

static void closeTheShop() { println 'closed' }

println([new Parcel(key: 'tea'), new Parcel(null, { 7 })].collect { it.'weigh it'() })
refuse()
try {
  settle([3, 12])
} catch (IllegalStateException | ArithmeticException failure) {
  println failure.message
}
closeTheShop()
