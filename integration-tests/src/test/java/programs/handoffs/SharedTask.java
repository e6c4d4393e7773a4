package programs.handoffs;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor.AbortPolicy;
import java.util.concurrent.ThreadPoolExecutor.DiscardOldestPolicy;
import java.util.concurrent.ThreadPoolExecutor.DiscardPolicy;
import java.util.function.Consumer;

/**
 * One Runnable that all requests submit, and that is also rejected, discarded and cancelled. If one
 * of those left a hand-off behind, a later run would go to the wrong request.
 */
final class SharedTask {
  private final Queue<Runnable> steps = new ConcurrentLinkedQueue<>();

  @SuppressWarnings("UnnecessaryLambda") // It has to be one object.
  private final Runnable task = () -> steps.remove().run();

  private final Executor single = Executors.newSingleThreadExecutor();

  private final ThreadPoolExecutor rejecting = full(new AbortPolicy());
  private final ThreadPoolExecutor discarding = full(new DiscardPolicy());
  private final ThreadPoolExecutor discardingOldest = full(new DiscardOldestPolicy());
  private final ThreadPoolExecutor stuck = stuck(100_000, new AbortPolicy());

  List<Mechanism> mechanisms() {
    return Arrays.asList(
        Mechanism.of("one task submitted by all", this::submit),
        after("rejected", this::reject),
        after("discarded", discarding::execute),
        after("discarded as the oldest", discardingOldest::execute),
        after("cancelled", each -> stuck.submit(each).cancel(false)),
        after("removed", this::remove));
  }

  private Mechanism after(String fate, Consumer<Runnable> loseIt) {
    return Mechanism.of(
        "one task submitted by all, after it was " + fate,
        step -> {
          loseIt.accept(task);
          submit(step);
        });
  }

  /** The lock keeps the steps in the order of the pool's queue. */
  private synchronized void submit(Runnable step) {
    steps.add(step);
    single.execute(task);
  }

  private void reject(Runnable doomed) {
    try {
      rejecting.execute(doomed);
    } catch (RejectedExecutionException expected) {
      return;
    }
    throw new IllegalStateException("a full pool took a task");
  }

  private void remove(Runnable doomed) {
    stuck.execute(doomed);
    stuck.remove(doomed);
  }

  private static ThreadPoolExecutor full(RejectedExecutionHandler policy) {
    ThreadPoolExecutor pool = stuck(1, policy);
    pool.execute(Thread::yield);
    return pool;
  }

  /** Returns a pool whose only worker never gets to its queue. */
  private static ThreadPoolExecutor stuck(int capacity, RejectedExecutionHandler policy) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(1, 1, 0, SECONDS, new ArrayBlockingQueue<>(capacity), policy);
    pool.execute(() -> Chores.await(new CountDownLatch(1)));
    return pool;
  }
}
