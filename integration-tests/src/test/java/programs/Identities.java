package programs;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Makes objects in each way that could confuse their ids, and calls {@code touch} on each twice.
 */
public final class Identities {
  interface Touched {
    default void touch() {}
  }

  @SuppressWarnings("serial") // The computed one must not change.
  static class Base implements Touched, Serializable {
    int own;
  }

  @SuppressWarnings("serial")
  static final class Derived extends Base {}

  static final class Sheep implements Touched, Cloneable {
    Sheep twin() throws CloneNotSupportedException {
      return (Sheep) clone();
    }
  }

  /** Its superclass is not traced, and calls it before its own constructor goes on. */
  @SuppressWarnings("serial")
  static final class Failure extends Exception implements Touched {
    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  private Identities() {}

  public static void main(String[] arguments) throws Exception {
    Sheep sheep = new Sheep();
    List<Touched> all =
        Arrays.asList(
            new Base(), new Derived(), copy(new Derived()), sheep, sheep.twin(), new Failure());
    all.forEach(Touched::touch);
    Thread other = new Thread(() -> all.forEach(Touched::touch));
    other.start();
    other.join();
    for (int i = 0; i < 1000; i++) {
      Object unused = new Base();
    }
    System.gc();
    System.out.println(Arrays.toString(Base.class.getDeclaredFields()));
    System.out.println(ObjectStreamClass.lookup(Derived.class).getSerialVersionUID());
    if (arguments.length > 0) {
      System.out.println("waiting");
      while (System.in.read() >= 0) {
        // Until the agent has been stopped.
      }
      System.out.println(Arrays.toString(Base.class.getDeclaredFields()));
    }
  }

  private static Touched copy(Touched original) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(original);
    }
    return (Touched)
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
