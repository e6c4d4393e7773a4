package programs.queues;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.function.IntConsumer;

/**
 * Twenty requests each send one step through a queue that they share. No step runs until all are
 * queued, so whoever woke the queue would get them all.
 */
@SuppressWarnings("UnusedVariable") // The trace shows the arguments.
public final class Turns {
  public static final int REQUESTS = 20;

  private static final Semaphore DONE = new Semaphore(0);
  private static volatile CountDownLatch queued = new CountDownLatch(1);
  private static volatile String kind = "";

  private Turns() {}

  public static void take(String name, IntConsumer queue) throws InterruptedException {
    kind = name;
    queued = new CountDownLatch(1);
    for (int n = 1; n <= REQUESTS; n++) {
      handle(name + " " + n, n, queue);
    }
    release();
    DONE.acquire(REQUESTS);
  }

  /** For a queue that is too short to hold all the steps. */
  public static void release() {
    queued.countDown();
  }

  public static void awaitRelease() {
    try {
      queued.await();
    } catch (InterruptedException stop) {
      throw new IllegalStateException(stop);
    }
  }

  public static void step(int n) {
    awaitRelease();
    stepOf(kind + " " + n);
    DONE.release();
  }

  private static void handle(String request, int n, IntConsumer queue) {
    queue.accept(n);
  }

  private static void stepOf(String request) {}
}
