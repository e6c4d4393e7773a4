package programs;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** Burns CPU, starts threads and fills the heap, with a call to mark each phase. */
public final class Resources {
  static volatile long sink;
  static int pauses;

  public static void main(String[] arguments) throws Exception {
    settle();
    atRest();
    for (long end = System.nanoTime() + 400_000_000; System.nanoTime() < end; ) {
      sink = System.nanoTime();
    }
    settle();
    afterBurning();
    CountDownLatch done = new CountDownLatch(1);
    for (int i = 0; i < 12; i++) {
      Thread thread = new Thread(new FutureTask<>(() -> done.await(10, TimeUnit.MINUTES)));
      thread.setDaemon(i < 5);
      thread.start();
    }
    byte[] block = new byte[100 << 20];
    settle();
    afterGrowing();
    System.out.println(
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> !thread.getName().startsWith("tracer-"))
            .count());
    System.out.println(Runtime.getRuntime().maxMemory() + " " + block.length);
    done.countDown();
  }

  /** Waits for a line, which the test sends once the agent has sampled this state. */
  static void settle() throws IOException {
    System.out.println("settled " + ++pauses + " at " + System.nanoTime() + ";");
    System.in.read();
  }

  static void atRest() {}

  static void afterBurning() {}

  static void afterGrowing() {}
}
