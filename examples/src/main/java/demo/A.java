package demo;

/** Listing 1 of the XES Software Event extension: {@code f(0)} makes {@code B.g} throw. */
final class A {
  private final B b = new B();
  int result;

  void f(int y) {
    try {
      result = b.g(12, y);
    } catch (Exception e) {
      result = -1;
    }
  }
}
