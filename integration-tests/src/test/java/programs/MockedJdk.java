package programs;

import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.mockStatic;
import static org.mockito.Mockito.mockingDetails;
import static org.mockito.Mockito.spy;

import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.mockito.MockedStatic;

/** Mocks the kinds of JDK objects that the agent looks at, and counts the calls on the mocks. */
public final class MockedJdk {
  private MockedJdk() {}

  enum Tier {
    GOLD
  }

  static class Worker extends Thread {}

  static final class Cart {
    boolean take(Object any) {
      return any != null;
    }
  }

  public static void main(String[] args) throws Exception {
    Object[] mocks = {mock(Tier.class), mock(Worker.class), mock(InvocationTargetException.class)};
    for (Object mock : mocks) {
      System.out.println(new Cart().take(mock) + " " + mockingDetails(mock).getInvocations());
    }
    try (MockedStatic<LockSupport> parking = mockStatic(LockSupport.class)) {
      for (int i = 0; i < 100_000; i++) { // Enough to make the thread wake the writer.
        busy();
      }
      parking.verifyNoInteractions();
    }
    discardOldest();
    ExecutorService threads =
        Integer.getInteger("java.specification.version") < 21
            ? Executors.newSingleThreadExecutor()
            : (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    System.out.println(threads.submit(MockedJdk::elsewhere).get());
    threads.shutdown();
  }

  /** The policy takes the head of a queue that has the JDK's own class, and is a spy. */
  static void discardOldest() {
    BlockingQueue<Runnable> queue = spy(new ArrayBlockingQueue<>(1));
    queue.add(() -> {});
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, queue, unused -> null);
    new ThreadPoolExecutor.DiscardOldestPolicy().rejectedExecution(() -> {}, pool);
    mockingDetails(queue)
        .getInvocations()
        .forEach(call -> System.out.println(call.getMethod().getName()));
  }

  static void busy() {}

  static String elsewhere() {
    Thread.currentThread().setName("renamed");
    return "ran";
  }
}
