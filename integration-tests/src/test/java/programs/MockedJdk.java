package programs;

import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.mockStatic;
import static org.mockito.Mockito.mockingDetails;

import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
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
    ExecutorService threads =
        Runtime.version().feature() < 21
            ? Executors.newSingleThreadExecutor()
            : (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    System.out.println(threads.submit(MockedJdk::elsewhere).get());
    threads.shutdown();
  }

  static void busy() {}

  static String elsewhere() {
    Thread.currentThread().setName("renamed");
    return "ran";
  }
}
