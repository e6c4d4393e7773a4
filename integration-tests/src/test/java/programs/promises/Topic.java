package programs.promises;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Tells its listeners at once, on the thread that publishes. */
public final class Topic<T> {
  private final List<Consumer<T>> listeners = new CopyOnWriteArrayList<>();

  public static <T> void tellAtOnce(T event, int times, Consumer<T> listener) {
    for (int i = 0; i < times; i++) {
      LockSupport.parkNanos(100_000); // So that the calls of several threads overlap.
      listener.accept(event);
    }
  }

  public void listen(Consumer<T> listener) {
    listeners.add(listener);
  }

  public void publish(T event) {
    listeners.forEach(listener -> listener.accept(event));
  }
}
