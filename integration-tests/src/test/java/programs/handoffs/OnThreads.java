package programs.handoffs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import programs.handoffs.Mechanism.Kind;

/** Hand-offs to new threads, virtual threads and timers. */
final class OnThreads {
  private OnThreads() {}

  static List<Mechanism> mechanisms() throws ReflectiveOperationException {
    Timer timer = new Timer();
    List<Mechanism> all =
        new ArrayList<>(
            Arrays.asList(
                Mechanism.of("Thread.start", step -> new Thread(step).start()),
                Mechanism.of("a subclass of Thread", step -> subclass(step).start()),
                Mechanism.of("Timer.schedule", step -> timer.schedule(task(step), 1)),
                Mechanism.of("a Timer of its own", OnThreads::onNewTimer),
                Mechanism.of("Timer, after a cancelled task", step -> afterCancelling(timer, step)),
                Mechanism.of("Timer, periodic", Kind.NOBODYS, step -> periodic(timer, step))));
    if (Chores.JAVA >= 21) {
      Executor virtual =
          (Executor) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      all.add(Mechanism.of("a virtual thread", virtual::execute));
      all.add(Mechanism.of("a virtual thread that parks", step -> virtual.execute(late(step))));
    }
    return all;
  }

  private static Thread subclass(Runnable step) {
    return new Thread() {
      @Override
      public void run() {
        step.run();
      }
    };
  }

  private static Runnable late(Runnable step) {
    return () -> {
      LockSupport.parkNanos(200_000);
      step.run();
    };
  }

  private static void onNewTimer(Runnable step) {
    Timer timer = new Timer();
    timer.schedule(
        task(
            () -> {
              timer.cancel();
              step.run();
            }),
        0);
  }

  private static void afterCancelling(Timer timer, Runnable step) {
    TimerTask cancelled = task(Thread::yield);
    timer.schedule(cancelled, 1);
    cancelled.cancel();
    timer.schedule(task(step), 1);
  }

  private static void periodic(Timer timer, Runnable step) {
    TimerTask[] task = new TimerTask[1];
    task[0] = task(Chores.periodically(step, () -> task[0].cancel()));
    timer.scheduleAtFixedRate(task[0], 0, 1);
  }

  private static TimerTask task(Runnable step) {
    return new TimerTask() {
      @Override
      public void run() {
        step.run();
      }
    };
  }
}
