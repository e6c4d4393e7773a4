package programs.handoffs;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import programs.handoffs.Mechanism.Kind;

/** Hand-offs to fork/join pools, whose tasks also run on threads that wait for something else. */
@SuppressWarnings("FutureReturnValueIgnored")
final class OnForkJoin {
  private final ForkJoinPool pool = new ForkJoinPool(3);

  /** Its only worker is stuck, so its tasks run on whoever waits for it. */
  private final ForkJoinPool stuck = new ForkJoinPool(1);

  OnForkJoin() {
    CountDownLatch started = new CountDownLatch(1);
    stuck.execute(
        () -> {
          started.countDown();
          Chores.await(new CountDownLatch(1));
        });
    Chores.await(started);
  }

  List<Mechanism> mechanisms() {
    return List.of(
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
        Mechanism.of("a task that another request helps with", Kind.LEAVES, this::leaveToHelpers));
  }

  private static void forkAndJoin(List<Runnable> steps) {
    ForkJoinTask.invokeAll(steps.stream().map(ForkJoinTask::adapt).toList());
  }

  private static void inParallel(List<Runnable> steps) {
    steps.parallelStream().forEach(Runnable::run);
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
