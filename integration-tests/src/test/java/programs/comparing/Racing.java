package programs.comparing;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * Does the same jobs in every run, on shared threads and in an order that the first argument seeds.
 * The jobs race for a cache, a class's initializer and the numbers of proxies, and a daemon is
 * still at work at the end. With a second argument two of its jobs really change.
 */
public final class Racing {
  private static final Map<Integer, Integer> CACHE = new ConcurrentHashMap<>();
  private static final ExecutorService HELPERS = Executors.newFixedThreadPool(2);
  private static boolean changed;

  private Racing() {}

  private static final class Rates {
    static final int BASE = load(7);
  }

  public static void main(String[] arguments) throws Exception {
    changed = arguments.length > 1;
    Thread daemon = new Thread(Racing::poll);
    daemon.setDaemon(true);
    daemon.start();
    List<Runnable> jobs = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      jobs.addAll(List.of(Racing::jobOfStreams, Racing::jobOfFutures, Racing::jobOfThreads));
    }
    Collections.shuffle(jobs, new Random(Long.parseLong(arguments[0])));
    ExecutorService workers = Executors.newFixedThreadPool(3);
    for (Future<?> job : jobs.stream().map(workers::submit).toList()) {
      job.get();
    }
    workers.shutdown();
    HELPERS.shutdown();
  }

  private static void poll() {
    for (int round = 0; ; round++) {
      LockSupport.parkNanos(5_000_000);
      if (round > 20) {
        price(round);
      }
    }
  }

  static void jobOfStreams() {
    int unusedSum = IntStream.range(0, 16).parallel().map(Racing::price).sum();
    lookUp(1);
    int unused = proxy(IntSupplier.class, 1).getAsInt();
  }

  static void jobOfFutures() {
    CompletableFuture.supplyAsync(() -> price(1), HELPERS)
        .thenApply(Racing::check)
        .exceptionally(failure -> 0)
        .thenCombineAsync(CompletableFuture.supplyAsync(() -> lookUp(1)), Integer::sum, HELPERS)
        .join();
    long unused = proxy(LongSupplier.class, 1L).getAsLong();
  }

  static void jobOfThreads() {
    Thread thread = new Thread(() -> load(changed ? check(1) : price(2)));
    thread.start();
    try {
      thread.join();
    } catch (InterruptedException unexpected) {
      throw new IllegalStateException(unexpected);
    }
  }

  private static int price(int item) {
    return Rates.BASE * item;
  }

  private static int lookUp(int key) {
    return CACHE.computeIfAbsent(key, Racing::load);
  }

  private static int load(int key) {
    return key;
  }

  private static int check(int price) {
    if (changed && price > 1) {
      throw new IllegalArgumentException();
    }
    return price;
  }

  private static <T> T proxy(Class<T> type, Object result) {
    return type.cast(
        Proxy.newProxyInstance(
            Racing.class.getClassLoader(), new Class<?>[] {type}, (self, method, with) -> result));
  }
}
