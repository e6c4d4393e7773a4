package programs;

import java.io.InputStream;
import java.lang.invoke.MethodHandles;

/** Runs a copy of one of its classes as a hidden class. */
public final class Hidden {
  public static final class Task implements Runnable {
    @Override
    public void run() {
      work();
    }
  }

  public static void main(String[] arguments) throws Exception {
    try (InputStream in = Hidden.class.getResourceAsStream("Hidden$Task.class")) {
      Class<?> hidden =
          MethodHandles.lookup().defineHiddenClass(in.readAllBytes(), true).lookupClass();
      ((Runnable) hidden.getConstructor().newInstance()).run();
    }
  }

  static void work() {
    System.out.println("worked");
  }
}
