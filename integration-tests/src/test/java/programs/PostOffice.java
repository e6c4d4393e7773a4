package programs;

import programs.parcel.Counter;
import programs.parcel.Scales;

/**
 * Sends a parcel for each argument, through two layers of a made-up server. "deep" recurses until
 * the stack is full.
 */
public final class PostOffice {
  private PostOffice() {}

  public static void main(String[] routes) {
    Counter counter = new Counter.Wrapper(new Counter.Plain(PostOffice::send));
    for (String route : routes) {
      try {
        counter.accept(new Counter.Parcel(route));
      } catch (IllegalArgumentException | StackOverflowError refused) {
        System.out.println(refused.getClass());
      }
    }
  }

  static void send(String route) {
    if (route.equals("deep")) {
      weighForEver();
    }
    System.out.println(Scales.weigh(route));
  }

  @SuppressWarnings("InfiniteRecursion")
  static void weighForEver() {
    Scales.weigh("deep");
    weighForEver();
  }
}
