package programs;

import com.sun.net.httpserver.HttpExchange;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Starts up noisily, and then handles requests that call a hot method and use a pool. */
public final class Busy {
  public static final int REQUESTS = 20;
  public static final int HOT_CALLS = 2000;

  private final ExecutorService pool = Executors.newFixedThreadPool(2);
  private long sum;

  private static final class Item {
    private final int number;

    Item(int number) {
      this.number = number;
    }

    int number() {
      return number;
    }
  }

  public static void main(String[] arguments) throws Exception {
    Busy busy = new Busy();
    for (int request = 0; request < REQUESTS; request++) {
      busy.pool.submit(Busy::chore).get();
      try {
        busy.handle(request);
      } catch (IllegalStateException refused) {
        busy.sum++;
      }
    }
    busy.pool.shutdown();
    System.out.println(busy.sum);
  }

  void handle(int request) throws Exception {
    for (int call = 0; call < HOT_CALLS; call++) {
      hot(new Item(call));
    }
    for (int call = 0; call < 20; call++) {
      serve(null);
    }
    pool.submit(Busy::step).get();
    if (request % 3 == 1) {
      throw new IllegalStateException();
    }
  }

  void hot(Item item) {
    sum += item.number();
    if (item.number() % 200 == 0) {
      slow();
    }
  }

  /** Looks like the entry of a request. */
  void serve(HttpExchange exchange) {}

  static void slow() {
    for (long start = System.nanoTime(); System.nanoTime() - start < 20_000; ) {
      // Spins.

    }
  }

  static void chore() {}

  static void step() {}
}
