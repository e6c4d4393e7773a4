package demo;

/** The callee of Listing 1. */
final class B {
  int g(int x, int y) {
    return x / y;
  }
}
