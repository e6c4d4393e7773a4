package programs.testing;

/** The code under test. */
final class Till {
  private Till() {}

  static void open() {}

  static void ring(int price) {
    if (price < 0) {
      throw new IllegalArgumentException("negative price");
    }
  }
}
