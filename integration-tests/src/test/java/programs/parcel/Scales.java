package programs.parcel;

/** A made-up client. */
public final class Scales {
  private Scales() {}

  public static int weigh(String route) {
    if (route.isEmpty()) {
      throw new IllegalArgumentException("no route");
    }
    return route.length();
  }
}
