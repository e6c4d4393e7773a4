package programs;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Fits into a heap of 32 MB, although an entry of the agent's for each task or object would not.
 */
public final class Hoarding {
  private static final int MANY = 600_000;

  private Hoarding() {}

  private static final class Small implements Runnable {
    @Override
    public void run() {}
  }

  public static void main(String[] arguments) {
    Small[] held = new Small[arguments[0].equals("same task") ? 1 : MANY];
    for (int i = 0; i < held.length; i++) {
      held[i] = new Small();
    }
    if (!arguments[0].equals("objects")) {
      submitInVain(held);
    }
    held[0].run();
    System.out.println("done");
  }

  /** The pool's queue accepts every task, and drops it. */
  private static void submitInVain(Small[] tasks) {
    @SuppressWarnings("serial")
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<Runnable>() {
              @Override
              public boolean offer(Runnable task) {
                return true;
              }
            });
    for (int i = 0; i < 3 * MANY; i++) {
      pool.execute(tasks[i % tasks.length]);
    }
    pool.shutdown();
  }
}
