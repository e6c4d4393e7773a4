package io.tracer.benchmarks;

import io.tracer.benchmarks.workload.Recursion;
import io.tracer.benchmarks.workload.ShortLived;
import java.util.ArrayList;
import java.util.List;

/**
 * Drives a workload, untraced itself: {@code recursion|objects CALLS THREADS}. After a warm-up of a
 * fifth as many calls, it prints the nanoseconds per call and the live heap in bytes.
 */
public final class Loop {
  static final int WARM_UP_SHARE = 5;

  private static volatile int sink;

  private Loop() {}

  public static void main(String[] arguments) throws InterruptedException {
    boolean allocates = arguments[0].equals("objects");
    long calls = Long.parseLong(arguments[1]);
    int threads = Integer.parseInt(arguments[2]);
    run(allocates, calls / WARM_UP_SHARE, threads);
    long start = System.nanoTime();
    run(allocates, calls, threads);
    double nanosPerCall = (double) (System.nanoTime() - start) / calls;
    System.gc();
    long liveHeap = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    System.out.println("result " + nanosPerCall + " " + liveHeap + " " + sink);
  }

  private static void run(boolean allocates, long calls, int threadCount)
      throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < threadCount; i++) {
      long share = calls / threadCount;
      threads.add(new Thread(() -> sink = allocates ? allocate(share) : recurse(share)));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private static int recurse(long calls) {
    Recursion recursion = new Recursion();
    int sum = 0;
    for (long done = 0; done < calls; done += Recursion.DEPTH) {
      sum += recursion.descend(Recursion.DEPTH);
    }
    return sum;
  }

  private static int allocate(long calls) {
    int sum = 0;
    for (long done = 0; done < calls; done += 2) {
      sum += new ShortLived((int) done).value();
    }
    return sum;
  }
}
