package programs;

import java.util.Arrays;
import java.util.concurrent.FutureTask;

/** Handlers that a programmer wrote, beside those that javac adds. */
public final class Catches {
  enum Size {
    SMALL
  }

  static final class Resource implements AutoCloseable {
    @Override
    public void close() {
      throw new IllegalStateException();
    }
  }

  public static void main(String[] arguments) {
    written();
    added();
  }

  static void written() {
    for (RuntimeException each :
        Arrays.asList(new NumberFormatException(), new ArithmeticException())) {
      try {
        raise(each);
      } catch (ArithmeticException | IllegalArgumentException expected) {
        System.out.println(expected); // line: multi-catch
      }
    }
    try {
      raise(new IllegalStateException());
    } catch (Throwable any) {
      System.out.println(any);
    }
  }

  static void added() {
    FutureTask<?> task = new FutureTask<>(Catches::passThrough, null);
    task.run();
  }

  static void passThrough() {
    synchronized (Catches.class) {
      try (Resource unused = new Resource()) {
        raise(new ArithmeticException()); // line: passed through
      } finally {
        System.out.println("finally");
      }
    }
  }

  static void raise(RuntimeException exception) {
    System.out.println("raising");
    throw exception; // line: thrown
  }
}
