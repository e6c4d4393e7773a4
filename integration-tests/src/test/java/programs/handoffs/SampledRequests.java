package programs.handoffs;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Thirty requests, each of which has the same trigger called again in three other places. */
public final class SampledRequests {
  private static final ExecutorService POOL = Executors.newSingleThreadExecutor();

  private SampledRequests() {}

  public static void main(String[] arguments) throws Exception {
    for (int request = 0; request < 30; request++) {
      handle();
    }
    POOL.shutdown();
  }

  static void handle() throws Exception {
    POOL.submit(SampledRequests::handleRest).get();
    CompletableFuture.runAsync(() -> {}, POOL).thenRunAsync(SampledRequests::handleRest).join();
    Thread thread = new Thread(SampledRequests::handleRest);
    thread.start();
    thread.join();
  }

  static void handleRest() {}
}
