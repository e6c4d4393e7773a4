package programs;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import reactor.blockhound.BlockHound;

/** Computes on threads where BlockHound forbids blocking, fast enough to outrun the writer. */
public final class Watched {
  private Watched() {}

  public static void main(String[] args) throws Exception {
    BlockHound.builder()
        .nonBlockingThreadPredicate(others -> thread -> thread.getName().startsWith("pure"))
        .install();
    List<FutureTask<Integer>> results = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      results.add(new FutureTask<>(() -> fibonacci(26)));
      new Thread(results.get(i), "pure-" + i).start();
    }
    for (FutureTask<Integer> result : results) {
      System.out.println(result.get());
    }
  }

  static int fibonacci(int n) {
    return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
  }
}
