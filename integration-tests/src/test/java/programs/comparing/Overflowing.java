package programs.comparing;

/**
 * Fills the stack of one thread again and again, and charges on another unless it has an argument.
 */
public final class Overflowing {
  private Overflowing() {}

  public static void main(String[] arguments) throws InterruptedException {
    Thread other = new Thread(null, Overflowing::overflow, "deep", 200_000);
    other.start();
    other.join();
    order(arguments.length == 0);
  }

  static void overflow() {
    for (int round = 0; round < 20; round++) {
      descend("text");
    }
  }

  @SuppressWarnings("InfiniteRecursion")
  static void descend(Object value) {
    try {
      descend(value);
    } catch (StackOverflowError expected) {
      /* It has reached the bottom. */
    }
  }

  static void order(boolean charges) {
    if (charges) {
      charge();
    }
  }

  static void charge() {}
}
