package programs;

/** A hot method with a monitor, a finally block and a catch block. */
public final class Hot {
  int total;

  public static void main(String[] arguments) {
    Hot hot = new Hot();
    for (int i = 0; i < 40_000; i++) {
      hot.guarded(i);
    }
    System.out.println(hot.total);
  }

  int guarded(int i) {
    synchronized (this) {
      try {
        return Math.floorDiv(100, i % 1000);
      } catch (ArithmeticException zero) {
        return 0;
      } finally {
        total += Math.abs(i % 3);
      }
    }
  }
}
