package io.tracer.benchmarks;

import io.opentelemetry.api.trace.Span;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;

/**
 * Serves requests that each hand off a thousand tiny tasks and wait for them: {@code MECHANISM
 * TASKS}. After a warm-up of as many tasks, it prints the nanoseconds per task, the sum of the
 * waits, and whether a task ran in its request's OpenTelemetry span.
 */
public final class TaskLoop {
  /** With this property the loop times each wait itself, with two clock reads and nothing else. */
  static final String TIMES_WAITS_PROPERTY = "timesWaits";

  private static final boolean TIMES_WAITS = Boolean.getBoolean(TIMES_WAITS_PROPERTY);
  private static final int TASKS_PER_REQUEST = 1000;

  /** How the tasks are handed off. */
  enum Mechanism {
    POOL("ThreadPoolExecutor.execute"),
    FORKJOIN("ForkJoinPool.execute"),
    FUTURES("CompletableFuture.thenRunAsync on a pool");

    final String title;

    Mechanism(String title) {
      this.title = title;
    }

    String benchmarkName() {
      return "tasks-" + name().toLowerCase(Locale.ROOT);
    }
  }

  private static volatile boolean ranInSpan;

  /** Only the one worker adds to it. */
  private static long waitedNanos;

  private final Mechanism mechanism;
  private final Executor pool;

  private TaskLoop(Mechanism mechanism) {
    this.mechanism = mechanism;
    pool = mechanism == Mechanism.FORKJOIN ? new ForkJoinPool(1) : Executors.newFixedThreadPool(1);
  }

  public static void main(String[] arguments) throws InterruptedException {
    TaskLoop loop = new TaskLoop(Mechanism.valueOf(arguments[0]));
    long tasks = Long.parseLong(arguments[1]);
    loop.serve(tasks);
    // A server's pool is old. Under G1 a young one is faster, and start-up would decide which it
    // is.
    System.gc();
    long start = System.nanoTime();
    loop.serve(tasks);
    double nanosPerTask = (double) (System.nanoTime() - start) / tasks;
    loop.request(1, () -> ranInSpan = Span.current().getSpanContext().isValid());
    System.out.println("result " + nanosPerTask + " waited " + waitedNanos + " " + ranInSpan);
    System.exit(0);
  }

  private void serve(long tasks) throws InterruptedException {
    for (long done = 0; done < tasks; done += TASKS_PER_REQUEST) {
      request(TASKS_PER_REQUEST, TaskLoop::work);
    }
  }

  /** An agent follows only the tasks of a method that it records, so each records this one. */
  private void request(int tasks, Runnable body) throws InterruptedException {
    CountDownLatch done = new CountDownLatch(tasks);
    // The worker waits until all are queued. Else the time is mostly that of waking it up, and a
    // slower agent, which lets it sleep less often, looks faster.
    Semaphore allQueued = new Semaphore(0);
    pool.execute(allQueued::acquireUninterruptibly);
    CompletableFuture<String> signal = new CompletableFuture<>();
    for (int i = 0; i < tasks; i++) {
      Runnable task =
          TIMES_WAITS ? new TimedTask(body, done, System.nanoTime()) : new Task(body, done);
      if (mechanism == Mechanism.FUTURES) {
        CompletableFuture<?> unused = signal.thenRunAsync(task, pool);
      } else {
        pool.execute(task);
      }
    }
    signal.complete("");
    allQueued.release();
    done.await();
  }

  private static void work() {}

  private record Task(Runnable body, CountDownLatch done) implements Runnable {
    @Override
    public void run() {
      body.run();
      done.countDown();
    }
  }

  private record TimedTask(Runnable body, CountDownLatch done, long handedOffAt)
      implements Runnable {
    @Override
    public void run() {
      waitedNanos += System.nanoTime() - handedOffAt;
      body.run();
      done.countDown();
    }
  }
}
