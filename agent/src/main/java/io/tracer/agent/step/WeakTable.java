package io.tracer.agent.step;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds a value by an object's identity, and does not keep that object alive. The JDK's weak map
 * would call the application's {@code hashCode} and {@code equals}.
 */
final class WeakTable<V> {
  private final ConcurrentHashMap<Object, V> values = new ConcurrentHashMap<>();
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

  @Nullable V get(Object key) {
    return values.get(new SoughtKey(key));
  }

  /** Returns the value that the key had. */
  @Nullable V put(Object key, V value) {
    return values.put(new WeakKey(key, collected), value);
  }

  void remove(Object key) {
    values.remove(new SoughtKey(key));
  }

  /** Removes and returns the value of a key that is gone, or returns null. */
  @Nullable V takeCollected() {
    for (Object gone; (gone = collected.poll()) != null; ) {
      V value = values.remove(gone);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  private static final class WeakKey extends WeakReference<Object> {
    private final int hash;

    WeakKey(Object key, ReferenceQueue<Object> queue) {
      super(key, queue);
      hash = System.identityHashCode(key);
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object key = get();
      return this == other
          || (key != null && other instanceof WeakKey && ((WeakKey) other).get() == key);
    }
  }

  /** The map asks the key that is sought, so a look-up needs no reference. */
  private static final class SoughtKey {
    private final Object key;

    SoughtKey(Object key) {
      this.key = key;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(key);
    }

    @SuppressWarnings("EqualsBrokenForNull")
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof WeakKey && ((WeakKey) other).get() == key;
    }
  }
}
