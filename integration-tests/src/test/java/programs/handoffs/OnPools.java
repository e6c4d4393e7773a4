package programs.handoffs;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import programs.handoffs.Mechanism.Kind;

/** Hand-offs to the JDK's thread pools and scheduled pools. */
@SuppressWarnings("FutureReturnValueIgnored")
final class OnPools {
  private final ExecutorService fixed = Executors.newFixedThreadPool(3);

  /** Its workers end at once, so requests keep starting new ones that then serve others. */
  private final ExecutorService elastic =
      new ThreadPoolExecutor(0, Integer.MAX_VALUE, 2, MILLISECONDS, new SynchronousQueue<>());

  private final ExecutorService unordered =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          MILLISECONDS,
          new PriorityBlockingQueue<>(8, Comparator.comparingInt(step -> step.hashCode() % 7)));

  private final ExecutorService overflowing =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          MILLISECONDS,
          new ArrayBlockingQueue<>(1),
          new ThreadPoolExecutor.CallerRunsPolicy());

  @SuppressWarnings("PatternMatchingInstanceof") // It also compiles for Java 8.
  List<Mechanism> mechanisms() {
    List<Mechanism> all =
        new ArrayList<>(
            Arrays.asList(
                Mechanism.of("execute", fixed::execute),
                Mechanism.of("submit", fixed::submit),
                Mechanism.of("a pool that starts workers", elastic::execute),
                Mechanism.of("a pool with priorities", unordered::execute),
                Mechanism.of("a pool whose callers run its overflow", overflowing::execute),
                Mechanism.of("a pool of its own", OnPools::onNewPool),
                Mechanism.of("a completion service", this::throughCompletionService),
                Mechanism.of("a task that then throws", this::andThrow),
                new Mechanism("invokeAll of one task repeated", Kind.LEAVES, this::invokeAll)));
    all.addAll(scheduled("the scheduled pool", Executors.newScheduledThreadPool(2)));
    // From Java 25 on.
    ExecutorService forkJoin = new ForkJoinPool(2);
    if (forkJoin instanceof ScheduledExecutorService) {
      all.addAll(scheduled("ForkJoinPool as a scheduler", (ScheduledExecutorService) forkJoin));
    }
    return all;
  }

  private static List<Mechanism> scheduled(String name, ScheduledExecutorService pool) {
    return Arrays.asList(
        Mechanism.of(name + ", at once", pool::execute),
        Mechanism.of(name + ", delayed", step -> pool.schedule(step, 700, MICROSECONDS)),
        Mechanism.of(
            name + ", after a cancelled task",
            step -> {
              pool.schedule(Thread::yield, 500, MICROSECONDS).cancel(false);
              pool.schedule(step, 500, MICROSECONDS);
            }),
        Mechanism.of(
            name + ", periodic",
            Kind.NOBODYS,
            step -> {
              CompletableFuture<Future<?>> runs = new CompletableFuture<>();
              Runnable task = Chores.periodically(step, () -> runs.join().cancel(false));
              runs.complete(pool.scheduleWithFixedDelay(task, 0, 300, MICROSECONDS));
            }));
  }

  private static void onNewPool(Runnable step) {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    pool.execute(step);
    pool.shutdown();
  }

  private void throughCompletionService(Runnable step) {
    new ExecutorCompletionService<>(fixed).submit(step, "done");
  }

  private void andThrow(Runnable step) {
    fixed.execute(
        () -> {
          step.run();
          // The worker dies, and starts its successor on its way out.
          Thread.currentThread().setUncaughtExceptionHandler((thread, expected) -> {});
          throw new IllegalStateException();
        });
  }

  private void invokeAll(List<Runnable> steps) {
    Queue<Runnable> left = new ConcurrentLinkedQueue<>(steps);
    Callable<Object> task = Executors.callable(() -> left.remove().run());
    try {
      elastic.invokeAll(Collections.nCopies(steps.size(), task));
    } catch (InterruptedException interrupted) {
      throw new IllegalStateException(interrupted);
    }
  }
}
