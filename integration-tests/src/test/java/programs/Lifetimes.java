package programs;

import java.lang.ref.WeakReference;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Objects that are freed, finalized, cloned and kept. */
public final class Lifetimes {
  static Kept kept;
  static final CountDownLatch finalized = new CountDownLatch(1);

  static class Kept implements Cloneable {
    void touch() {}

    Kept copy() throws CloneNotSupportedException {
      return (Kept) clone();
    }

    @Override
    public int hashCode() {
      throw new AssertionError("the agent ran hashCode");
    }

    @Override
    public boolean equals(Object other) {
      throw new AssertionError("the agent ran equals");
    }

    @Override
    public String toString() {
      throw new AssertionError("the agent ran toString");
    }
  }

  static final class Dropped extends Kept {}

  static final class Finalized {
    @Override
    @SuppressWarnings({"deprecation", "removal", "Finalize"})
    protected void finalize() {
      finalized.countDown();
    }
  }

  @SuppressWarnings("CheckReturnValue")
  public static void main(String[] arguments) throws Exception {
    kept = new Kept().copy();
    kept.touch();
    WeakReference<Kept> dropped = useAndDrop();
    new Finalized();
    do {
      System.gc();
    } while (dropped.get() != null || !finalized.await(10, TimeUnit.MILLISECONDS));
    System.out.println("collected");
  }

  static WeakReference<Kept> useAndDrop() {
    Kept dropped = new Dropped();
    dropped.touch();
    return new WeakReference<>(dropped);
  }
}
