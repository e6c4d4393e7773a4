package programs;

import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Runs a periodic task three times on each of the JDK's schedulers. */
public final class Periodic {
  private static final int RUNS = 3;

  /** An exception is how a task ends its own repeats. */
  static final class Sweep implements Runnable {
    final CountDownLatch left = new CountDownLatch(RUNS);

    @Override
    public void run() {
      left.countDown();
      if (left.getCount() == 0) {
        throw new IllegalStateException("enough");
      }
    }
  }

  static final class Tick extends TimerTask {
    final CountDownLatch left = new CountDownLatch(RUNS);

    @Override
    public void run() {
      left.countDown();
      if (left.getCount() == 0) {
        cancel();
      }
    }
  }

  private Periodic() {}

  public static void main(String[] arguments) throws Exception {
    repeatOn(Executors.newScheduledThreadPool(2));
    Object pool = new ForkJoinPool(1);
    if (ScheduledExecutorService.class.isInstance(pool)) {
      repeatOn((ScheduledExecutorService) pool);
    }
    Timer timer = new Timer("timer");
    Tick tick = new Tick();
    timer.schedule(tick, 0, 1);
    tick.left.await();
    timer.cancel();
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("timer")) {
        thread.join();
      }
    }
  }

  private static void repeatOn(ScheduledExecutorService scheduler) throws Exception {
    Sweep sweep = new Sweep();
    Object unused = scheduler.scheduleAtFixedRate(sweep, 0, 1, TimeUnit.MILLISECONDS);
    sweep.left.await();
    scheduler.shutdown();
    System.out.println(scheduler.awaitTermination(1, TimeUnit.MINUTES));
  }
}
