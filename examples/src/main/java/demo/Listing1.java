package demo;

/** Traced with call sites and values, the call of {@code f} gives the six events of Listing 2. */
public final class Listing1 {
  private Listing1() {}

  public static void main(String[] arguments) {
    new A().f(0);
  }
}
