package programs.handoffs;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;

/** Things that one request leaves for whoever comes next, such as a future to complete. */
public final class Chores {
  private static final Queue<Runnable> LEFT = new ConcurrentLinkedQueue<>();

  /** Is 1 for Java 8. */
  static final int JAVA =
      (int) Double.parseDouble(System.getProperty("java.specification.version"));

  private Chores() {}

  public static void leave(Runnable chore) {
    LEFT.add(chore);
  }

  static void doOne() {
    Runnable chore = LEFT.poll();
    if (chore != null) {
      chore.run();
    }
  }

  /** Returns a periodic task that runs the step in one of its first three runs, and then stops. */
  static Runnable periodically(Runnable step, Runnable stop) {
    int chosen = Math.floorMod(step.hashCode(), 3);
    AtomicInteger runs = new AtomicInteger();
    return () -> {
      if (runs.getAndIncrement() == chosen) {
        stop.run();
        step.run();
      }
    };
  }

  static void await(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException interrupted) {
      throw new IllegalStateException(interrupted);
    }
  }
}
