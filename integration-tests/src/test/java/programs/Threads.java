package programs;

import java.lang.reflect.Field;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Many threads, and threads that are awkward. */
public final class Threads {
  static final class Sly extends Thread {
    @Override
    @SuppressWarnings("deprecation")
    public long getId() {
      throw new AssertionError("the agent ran getId");
    }

    @Override
    public void interrupt() {
      throw new AssertionError("the agent ran interrupt");
    }

    @Override
    public void run() {
      work();
    }
  }

  @SuppressWarnings("StatementSwitchToExpressionSwitch") // It also compiles for Java 8.
  public static void main(String[] arguments) throws Exception {
    switch (arguments[0]) {
      case "platform":
        together(1000, 200, Executors.newCachedThreadPool());
        break;
      case "virtual":
        together(Integer.parseInt(arguments[1]), 1, virtualThreads());
        break;
      case "waves":
        for (int wave = 0; wave < 1000; wave++) {
          together(200, 1, virtualThreads());
        }
        break;
      case "signals":
        signals();
        break;
      default:
        awkward();
    }
  }

  private static ExecutorService virtualThreads() throws ReflectiveOperationException {
    return (ExecutorService)
        Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
  }

  /** All are alive at once. */
  static void together(int threads, int calls, ExecutorService executor) throws Exception {
    CountDownLatch started = new CountDownLatch(threads);
    for (int i = 0; i < threads; i++) {
      executor.execute(
          new FutureTask<>(
              () -> {
                started.countDown();
                started.await();
                for (int call = 0; call < calls; call++) {
                  work();
                }
                return null;
              }));
    }
    executor.shutdown();
    System.out.println(executor.awaitTermination(3, TimeUnit.MINUTES));
  }

  /** With a small heap, these calls outrun the writer and have to wait for it. */
  static void signals() {
    LockSupport.unpark(Thread.currentThread());
    for (int call = 0; call < 1_000_000; call++) {
      work();
    }
    LockSupport.park();
    Thread.currentThread().interrupt();
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith("tracer")) {
        thread.interrupt();
      }
    }
    for (int call = 0; call < 1_000_000; call++) {
      work();
    }
    System.out.println("interrupted: " + Thread.currentThread().isInterrupted());
  }

  static void awkward() throws Exception {
    Thread sly = new Sly();
    sly.start();
    sly.join();
    Thread untraced = new Thread(Thread::yield, "runs nothing traced");
    untraced.start();
    untraced.join();
    Thread renamed = new Thread(new FutureTask<>(Threads::forgetAndRename), "first: name");
    renamed.start();
    renamed.join();
  }

  static Void forgetAndRename() throws ReflectiveOperationException {
    work();
    Field locals = Thread.class.getDeclaredField("threadLocals");
    locals.setAccessible(true);
    locals.set(Thread.currentThread(), null);
    Thread.currentThread().setName("second");
    work();
    return null;
  }

  static void work() {}
}
