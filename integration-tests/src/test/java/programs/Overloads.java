package programs;

/** Overloads, several returns, a lambda and a static initializer. */
public final class Overloads {
  static final long LOADED = System.nanoTime();

  public static void main(String[] arguments) {
    long before = System.nanoTime();
    pick(1);
    pick("a");
    pick(-1);
    pick(2);
    Runnable lambda = () -> pick("b");
    lambda.run();
    System.out.println(before + " " + System.nanoTime() + " " + System.currentTimeMillis());
  }

  static int pick(int number) {
    if (number > 0) { // line: first statement
      return 1; // line: positive
    }
    return 0; // line: negative
  }

  static String[] pick(String text) {
    return new String[] {text};
  }
}
