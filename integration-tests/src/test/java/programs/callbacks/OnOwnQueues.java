package programs.callbacks;

import static programs.callbacks.MixedRequests.step;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Lists and queues that the application keeps itself. */
@SuppressWarnings({"FutureReturnValueIgnored", "ModifiedButNotUsed"})
final class OnOwnQueues {
  private OnOwnQueues() {}

  /** A promise that is own code. */
  private static final class Waiters {
    private final List<Consumer<String>> all = new CopyOnWriteArrayList<>();

    void add(Consumer<String> waiter) {
      all.add(waiter);
    }

    void wake() {
      for (Consumer<String> waiter : all) {
        waiter.accept("ready");
      }
    }
  }

  static void addTo(Map<String, Supplier<Way>> ways) {
    ways.put("own-promise", OnOwnQueues::ownPromise);
    ways.put("completable-future", OnOwnQueues::future);
    ways.put("voucher", OnOwnQueues::voucher);
    ways.put("lazy-worker", OnOwnQueues::lazyWorker);
  }

  private static Way ownPromise() {
    Waiters waiters = new Waiters();
    return Way.of(ticket -> waiters.add(value -> step(ticket)), waiters::wake);
  }

  private static Way future() {
    CompletableFuture<String> token = new CompletableFuture<>();
    return Way.of(
        ticket -> token.thenApply(value -> ticket).thenAccept(MixedRequests::step),
        () -> token.complete("ready"));
  }

  /** A request's task takes what some request has left, and goes on with its own work. */
  private static Way voucher() {
    BlockingQueue<Ticket> vouchers = new LinkedBlockingQueue<>();
    vouchers.add(new Ticket("", -1));
    return ticket -> {
      vouchers.add(ticket);
      MixedRequests.POOL.execute(
          () -> {
            vouchers.remove();
            step(ticket);
          });
    };
  }

  /** Its first item may be another's than its starter's. */
  private static Way lazyWorker() {
    BlockingQueue<Ticket> jobs = new LinkedBlockingQueue<>();
    AtomicBoolean isStarted = new AtomicBoolean();
    return ticket -> {
      if (!isStarted.getAndSet(true)) {
        new Thread(
                () -> {
                  for (int i = 0; i < MixedRequests.AT_ONCE; i++) {
                    step(Uninterruptibles.takeUninterruptibly(jobs));
                  }
                })
            .start();
        LockSupport.parkNanos(2_000_000);
      }
      jobs.add(ticket);
    };
  }
}
