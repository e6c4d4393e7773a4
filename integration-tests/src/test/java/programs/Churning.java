package programs;

/** Makes nothing but short-lived objects, and prints how many megabytes are then in use. */
public final class Churning {
  static final class Speck {}

  private Churning() {}

  public static void main(String[] arguments) {
    Runtime runtime = Runtime.getRuntime();
    for (int i = 0; i < 4_000_000; i++) {
      Object unused = new Speck();
    }
    System.gc();
    System.out.println((runtime.totalMemory() - runtime.freeMemory()) >> 20);
  }
}
