package programs;

import java.util.ArrayList;
import java.util.List;

/** Several threads make calls while the main thread keeps the heap full. */
@SuppressWarnings("ModifiedButNotUsed")
public final class CrowdedHeap {
  static final Object START = new Object();

  /** Has no string constants, which the JIT would try to allocate again and again. */
  static final class Worker extends Thread {
    volatile boolean ready;

    @Override
    public void run() {
      call(1);
      ready = true;
      synchronized (START) {
        // Only waits.
      }
      call(20_000);
    }

    static void call(int times) {
      for (int i = 0; i < times; i++) {
        whileFull();
      }
    }

    static void whileFull() {}
  }

  public static void main(String[] arguments) throws InterruptedException {
    work(false); // Links the code, which takes heap.
    work(true);
    System.out.println("survived");
  }

  static void work(boolean onFullHeap) throws InterruptedException {
    Worker[] workers = new Worker[8];
    List<long[]> hoard = new ArrayList<>();
    synchronized (START) {
      for (int i = 0; i < workers.length; i++) {
        workers[i] = new Worker();
        workers[i].start();
        while (!workers[i].ready) {
          Thread.sleep(1);
        }
      }
      try {
        while (onFullHeap) {
          hoard.add(new long[100]);
        }
      } catch (OutOfMemoryError expected) {
        // As intended.
      }
    }
    for (Worker worker : workers) {
      worker.join();
    }
    hoard.clear();
  }
}
