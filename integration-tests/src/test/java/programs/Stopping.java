package programs;

import java.util.concurrent.CountDownLatch;

/** Stops busy threads, which spend most of their time in probes. Needs Java 19 or earlier. */
public final class Stopping {
  private Stopping() {}

  @SuppressWarnings({"deprecation", "removal"})
  public static void main(String[] args) throws Exception {
    for (int i = 0; i < 100; i++) {
      CountDownLatch started = new CountDownLatch(1);
      Thread busy = new Thread(() -> work(started));
      busy.setDaemon(true);
      busy.start();
      started.await();
      busy.stop();
      busy.join(60_000);
      if (busy.isAlive()) {
        throw new IllegalStateException("thread " + i + " ran on");
      }
    }
    System.out.println("all stopped");
  }

  static void work(CountDownLatch started) {
    try {
      for (long i = 0; ; i++) {
        step(i);
        if (i == 100) {
          started.countDown();
        }
      }
    } finally {
      cleanUp();
    }
  }

  static long step(long value) {
    try {
      return new Stopping().hashCode() / (value % 50);
    } catch (ArithmeticException everyFiftieth) {
      return 0;
    }
  }

  static void cleanUp() {}
}
