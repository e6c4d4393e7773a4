package programs.handoffs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RecursiveAction;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import programs.handoffs.Mechanism.Kind;

/** Hand-offs to fork/join pools, whose tasks also run on threads that wait for something else. */
@SuppressWarnings("FutureReturnValueIgnored")
final class OnForkJoin {
  private final ForkJoinPool pool = new ForkJoinPool(3);

  /** Its only worker is stuck, so its tasks run on whoever waits for it. */
  private final ForkJoinPool stuck = new ForkJoinPool(1);

  private final ForkJoinPool closed = new ForkJoinPool(1);

  /** Tasks that were handed off once, and have not run. */
  private final Queue<Reusable> spares = new ConcurrentLinkedQueue<>();

  @SuppressWarnings("serial")
  private static final class Reusable extends RecursiveAction {
    Runnable step = () -> {};

    @Override
    protected void compute() {
      step.run();
    }
  }

  OnForkJoin() {
    closed.shutdown();
    CountDownLatch started = new CountDownLatch(1);
    stuck.execute(
        () -> {
          started.countDown();
          Chores.await(new CountDownLatch(1));
        });
    Chores.await(started);
  }

  List<Mechanism> mechanisms() {
    return Arrays.asList(
        Mechanism.of("ForkJoinPool.execute", pool::execute),
        Mechanism.of("the common pool", ForkJoinPool.commonPool()::submit),
        Mechanism.of("fork", step -> ForkJoinTask.adapt(step).fork()),
        new Mechanism("fork and join", Kind.LEAVES, OnForkJoin::forkAndJoin),
        new Mechanism(
            "fork and join in a worker",
            Kind.LEAVES,
            steps -> pool.execute(() -> forkAndJoin(steps))),
        new Mechanism("a parallel stream", Kind.LEAVES, OnForkJoin::inParallel),
        new Mechanism(
            "a parallel stream in a worker",
            Kind.LEAVES,
            steps -> pool.execute(() -> inParallel(steps))),
        Mechanism.of("a task that another request had taken back", this::afterUnfork),
        Mechanism.of("a task that a pool had refused another request", this::afterRefusal),
        Mechanism.of("a task that a pool had cancelled", this::afterShutdown),
        Mechanism.of("a task that another request helps with", Kind.LEAVES, this::leaveToHelpers));
  }

  private static void forkAndJoin(List<Runnable> steps) {
    ForkJoinTask.invokeAll(steps.stream().map(ForkJoinTask::adapt).collect(Collectors.toList()));
  }

  private static void inParallel(List<Runnable> steps) {
    steps.parallelStream().forEach(Runnable::run);
  }

  private void afterUnfork(Runnable step) {
    runInSpare(step);
    Reusable task = new Reusable();
    if (task.fork().tryUnfork()) {
      spares.add(task);
    }
  }

  private void afterRefusal(Runnable step) {
    runInSpare(step);
    Reusable task = new Reusable();
    try {
      closed.execute(task);
    } catch (RejectedExecutionException expected) {
      spares.add(task);
    }
  }

  private void afterShutdown(Runnable step) {
    runInSpare(step);
    Reusable task = new Reusable();
    ForkJoinPool withoutWorkers = new ForkJoinPool(1, unused -> null, null, false);
    withoutWorkers.execute(task);
    withoutWorkers.shutdownNow();
    if (task.isCancelled()) {
      task.reinitialize();
      spares.add(task);
    }
  }

  /** If the spare's first hand-off were still pending, the step could go to that request. */
  private void runInSpare(Runnable step) {
    Reusable task = Optional.ofNullable(spares.poll()).orElseGet(Reusable::new);
    task.step = step;
    pool.execute(task);
  }

  private void leaveToHelpers(Runnable step) {
    helpWith(stuck.submit(step));
  }

  private void helpWith(ForkJoinTask<?> task) {
    Chores.leave(
        () -> {
          stuck.awaitQuiescence(100, TimeUnit.MICROSECONDS);
          if (!task.isDone()) {
            helpWith(task);
          }
        });
  }
}
