package programs.queues;

import java.util.concurrent.Executor;

/**
 * Calls of {@code run} and {@code execute} in awkward places. It prints all that it can observe.
 */
public final class RunSites implements Executor {
  private Runnable missing;
  private long runs;

  /** It is no Runnable, and its method only has the same name. */
  private static final class Athlete {
    void run() {
      System.out.println("athlete");
    }
  }

  RunSites(Runnable early) {
    early.run();
  }

  public static void main(String[] arguments) {
    RunSites sites = new RunSites(() -> new Athlete().run());
    report(() -> sites.missing.run());
    report(() -> sites.execute(null));
    report(() -> giveTo(null, () -> {}));
    report(() -> sites.execute(() -> Integer.parseInt("x")));
    for (int i = 0; i < 40_000; i++) {
      sites.execute(() -> {});
    }
    System.out.println(sites.runs);
  }

  @Override
  public void execute(Runnable task) {
    long before = runs;
    synchronized (this) {
      try {
        task.run();
      } catch (NumberFormatException failure) {
        throw new IllegalStateException("caught inside", failure);
      } finally {
        runs = before + 1;
      }
    }
  }

  private static void giveTo(Executor executor, Runnable task) {
    executor.execute(task);
  }

  private static void report(Runnable failing) {
    try {
      failing.run();
    } catch (RuntimeException failure) {
      failure.printStackTrace(System.out);
    }
  }
}
