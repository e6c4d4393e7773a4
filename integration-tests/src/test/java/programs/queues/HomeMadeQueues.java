package programs.queues;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** The ways in which programmers queue work themselves, and those in which they pool objects. */
@SuppressWarnings({"UnusedVariable", "ModifiedButNotUsed"}) // The trace shows the arguments.
public final class HomeMadeQueues {
  private static final ExecutorService POOL = Executors.newCachedThreadPool();

  private HomeMadeQueues() {}

  private interface Loop {
    void run() throws InterruptedException;
  }

  private static final class Job {
    final int n;

    Job(int n) {
      this.n = n;
    }
  }

  /**
   * Runs its tasks in turn. The first one starts the loop, and one that throws does not stop it.
   */
  private static final class InOrder implements Executor {
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private boolean draining;

    @Override
    public synchronized void execute(Runnable task) {
      tasks.add(task);
      if (!draining) {
        draining = true;
        POOL.execute(this::drain);
      }
    }

    private synchronized Runnable next() {
      draining = !tasks.isEmpty();
      return tasks.poll();
    }

    private void drain() {
      for (Runnable task = next(); task != null; task = next()) {
        try {
          task.run();
        } catch (IllegalStateException failure) {
          Turns.awaitRelease();
        }
      }
    }
  }

  /** Each task that ends passes the next one on to the pool. */
  private static final class OneAtATime {
    private final Queue<Runnable> waiting = new ArrayDeque<>();
    private boolean busy;

    synchronized void submit(Runnable task) {
      waiting.add(task);
      if (!busy) {
        passOn();
      }
    }

    synchronized void passOn() {
      Runnable next = waiting.poll();
      busy = next != null;
      if (busy) {
        POOL.execute(next);
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Executor inOrder = new InOrder();
    Turns.take("executor", n -> inOrder.execute(() -> Turns.step(n)));
    Turns.take(
        "throwing",
        n ->
            inOrder.execute(
                () -> {
                  Turns.step(n);
                  throw new IllegalStateException();
                }));
    OneAtATime limited = new OneAtATime();
    Turns.take(
        "passed-on",
        n ->
            limited.submit(
                () -> {
                  Turns.step(n);
                  limited.passOn();
                }));
    Turns.take("lambda", lambdaExecutor());
    Turns.take("linked", lazyWorker(new LinkedBlockingQueue<>(), HomeMadeQueues::start));
    Turns.take(
        "array", lazyWorker(new ArrayBlockingQueue<>(Turns.REQUESTS), HomeMadeQueues::start));
    Turns.take("deque", lazyWorker(new LinkedBlockingDeque<>(), POOL));
    Turns.take("transfer", lazyWorker(new LinkedTransferQueue<>(), POOL));
    Turns.take(
        "priority",
        lazyWorker(new PriorityBlockingQueue<>(1, Comparator.comparing(job -> -job.n)), POOL));
    Turns.take("under-a-lock", lockedList());
    Turns.take("plain-list", plainList());
    Turns.take("buffers", buffers());
    Turns.take("voucher", vouchers());
    Turns.take("window", slidingWindow());
    Turns.take("early-worker", earlyWorker());
    Turns.take("mailbox", mailbox());
    Turns.take("requeue", requeueing());
    Turns.take("borrowed", borrowing(Runnable::run));
    Turns.take("borrowed-later", borrowing(POOL));
    Turns.take("polled-in-passing", helping(new ConcurrentLinkedQueue<>()));
    Turns.take("taken-in-passing", helping(new LinkedBlockingQueue<>()));
    Turns.take("one-per-task", onePerTask());
    Turns.take("spare", recycling());
    Turns.take("batch", batching());
    collectResults();
    System.exit(0);
  }

  private static IntConsumer lambdaExecutor() {
    List<Runnable> tasks = Collections.synchronizedList(new ArrayList<>());
    Executor executor = tasks::add;
    return n -> {
      executor.execute(() -> Turns.step(n));
      if (n == Turns.REQUESTS) {
        start(
            () -> {
              for (Runnable task : tasks) {
                task.run();
              }
            });
      }
    };
  }

  private static IntConsumer lazyWorker(BlockingQueue<Job> jobs, Executor starter) {
    return n -> {
      if (n == 1) {
        starter.execute(forever(() -> Turns.step(next(jobs).n)));
      }
      jobs.add(new Job(n));
    };
  }

  private static Job next(BlockingQueue<Job> jobs) throws InterruptedException {
    return jobs.take();
  }

  private static IntConsumer lockedList() {
    Queue<Job> jobs = new ArrayDeque<>();
    return n -> {
      if (n == 1) {
        start(forever(() -> Turns.step(awaitNext(jobs).n)));
      }
      synchronized (jobs) {
        jobs.add(new Job(n));
        jobs.notifyAll();
      }
    };
  }

  private static Job awaitNext(Queue<Job> jobs) throws InterruptedException {
    synchronized (jobs) {
      while (jobs.isEmpty()) {
        jobs.wait();
      }
      return jobs.remove();
    }
  }

  /** A request's task takes what the request before has left, and goes on with its own step. */
  private static IntConsumer vouchers() {
    BlockingQueue<Job> vouchers = new LinkedBlockingQueue<>();
    Executor single = Executors.newSingleThreadExecutor();
    vouchers.add(new Job(0));
    return n -> {
      vouchers.add(new Job(n));
      single.execute(
          () -> {
            vouchers.remove();
            Turns.step(n);
          });
    };
  }

  /** A request's task pushes what others have left out of a short history. */
  private static IntConsumer slidingWindow() {
    Queue<Job> recent = new ArrayDeque<>();
    return n ->
        POOL.execute(
            () -> {
              for (int i = 0; i < 2; i++) {
                synchronized (recent) {
                  recent.add(new Job(n));
                  Job evicted = recent.size() > 5 ? recent.remove() : null;
                }
              }
              Turns.step(n);
            });
  }

  private static IntConsumer plainList() {
    List<Job> jobs = new ArrayList<>();
    return n -> {
      if (n == 1) {
        start(
            forever(
                () -> {
                  Job next;
                  synchronized (jobs) {
                    while (jobs.isEmpty()) {
                      jobs.wait();
                    }
                    next = jobs.remove(0);
                  }
                  Turns.step(next.n);
                }));
      }
      synchronized (jobs) {
        jobs.add(new Job(n));
        jobs.notifyAll();
      }
    };
  }

  /**
   * A request's task releases two buffers of its own, and then takes two that others have released.
   */
  private static IntConsumer buffers() {
    Queue<Job> free = new ArrayDeque<>();
    return n ->
        POOL.execute(
            () -> {
              release(free);
              release(free);
              acquire(free);
              acquire(free);
              Turns.step(n);
              release(free);
            });
  }

  private static synchronized void release(Queue<Job> free) {
    free.add(new Job(0));
  }

  private static synchronized Job acquire(Queue<Job> free) {
    return free.remove();
  }

  private static IntConsumer earlyWorker() {
    BlockingQueue<Integer> jobs = new LinkedBlockingQueue<>();
    start(
        forever(
            () -> {
              Integer n = jobs.poll(1, TimeUnit.DAYS);
              Turns.step(n);
            }));
    return jobs::add;
  }

  private static IntConsumer mailbox() {
    Queue<Job> messages = new ConcurrentLinkedQueue<>();
    AtomicInteger waiting = new AtomicInteger();
    return n -> {
      messages.add(new Job(n));
      if (waiting.getAndIncrement() == 0) {
        POOL.execute(
            () -> {
              do {
                Turns.step(messages.poll().n);
              } while (waiting.decrementAndGet() > 0);
            });
      }
    };
  }

  private static IntConsumer requeueing() {
    Executor pool =
        new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(2),
            (task, full) -> {
              Turns.release();
              try {
                full.getQueue().put(task);
              } catch (InterruptedException stop) {
                throw new RejectedExecutionException(stop);
              }
            });
    return n -> pool.execute(() -> Turns.step(n));
  }

  /** The step is taken with a connection that another request has given back. */
  private static IntConsumer borrowing(Executor executor) {
    BlockingQueue<Job> connections = new ArrayBlockingQueue<>(2);
    connections.add(new Job(0));
    connections.add(new Job(0));
    return n -> {
      Turns.release();
      executor.execute(
          once(
              () -> {
                Job connection = connections.take();
                Turns.step(n);
                connections.put(connection);
              }));
    };
  }

  /** A request's task does a chore that another request has left, and then takes its own step. */
  private static IntConsumer helping(Queue<Runnable> chores) {
    Executor single = Executors.newSingleThreadExecutor();
    chores.add(() -> {});
    return n -> {
      chores.add(() -> chore(n));
      single.execute(
          () -> {
            chores.remove().run();
            Turns.step(n);
          });
    };
  }

  private static void chore(int n) {}

  /** A mailbox whose task takes one message, and leaves the next to a task that it starts. */
  private static IntConsumer onePerTask() {
    Queue<Job> messages = new ConcurrentLinkedQueue<>();
    AtomicInteger waiting = new AtomicInteger();
    Runnable turn =
        new Runnable() {
          @Override
          public void run() {
            Turns.step(messages.remove().n);
            if (waiting.decrementAndGet() > 0) {
              POOL.execute(this);
            }
          }
        };
    return n -> {
      messages.add(new Job(n));
      if (waiting.getAndIncrement() == 0) {
        POOL.execute(turn);
      }
    };
  }

  /** The list of spare objects starts empty, and gets each one when it has been used. */
  private static IntConsumer recycling() {
    Queue<Job> spares = new ConcurrentLinkedQueue<>();
    Executor single = Executors.newSingleThreadExecutor();
    return n ->
        single.execute(
            () -> {
              Job spare = spares.poll();
              Turns.step(n);
              spares.add(spare == null ? new Job(0) : spare);
            });
  }

  /** Nothing shows which step of a batch is for which item, so they are in no request. */
  private static IntConsumer batching() {
    BlockingQueue<Job> jobs = new LinkedBlockingQueue<>();
    return n -> {
      jobs.add(new Job(n));
      if (n == 1) {
        start(
            forever(
                () -> {
                  List<Job> batch = new ArrayList<>();
                  batch.add(jobs.take());
                  Turns.awaitRelease();
                  jobs.drainTo(batch);
                  batch.forEach(job -> Turns.step(job.n));
                }));
      }
    };
  }

  /** What main does with the results is in no request either. */
  private static void collectResults() throws InterruptedException {
    BlockingQueue<Job> results = new LinkedBlockingQueue<>();
    Turns.take(
        "results",
        n ->
            POOL.execute(
                () -> {
                  results.add(new Job(n));
                  Turns.step(n);
                }));
    for (int i = 0; i < Turns.REQUESTS; i++) {
      report(results.take());
    }
  }

  private static void report(Job result) {}

  private static void start(Runnable work) {
    new Thread(work).start();
  }

  private static Runnable forever(Loop body) {
    return once(
        () -> {
          while (!Thread.interrupted()) {
            body.run();
          }
        });
  }

  private static Runnable once(Loop body) {
    return () -> {
      try {
        body.run();
      } catch (InterruptedException stop) {
        throw new IllegalStateException(stop);
      }
    };
  }
}
