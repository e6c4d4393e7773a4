package io.tracer.agent.record.identity;

import java.lang.ref.WeakReference;

/**
 * Bounds the entries of dead objects. A program that makes little but traced objects fills the
 * collector's survivor space with their entries. These then take their objects to the old
 * generation, where both pile up to hundreds of megabytes. So, as the JDK does for direct buffers,
 * this asks for a collection: but only in a small heap that consists largely of entries, where that
 * pauses for less time than the entries would cost the young collections.
 */
public final class ObjectChurn {
  private static final long FEWEST_NEW_ENTRIES = 250_000;

  /** An entry with its places in the table, and the smallest object. */
  private static final long BYTES_PER_ENTRY = 80;

  private static final long LARGEST_HEAP_BYTES = 200 << 20;

  private final ObjectTable objects;
  private final Runtime runtime = Runtime.getRuntime();
  private WeakReference<Object> untilNextCollection = new WeakReference<>(new Object());

  /** What was in use soon after the last collection, or 0 before the first. */
  private long keptBytes;

  private long survivors;

  public ObjectChurn(ObjectTable objects) {
    this.objects = objects;
  }

  /** Call often, from one of the agent's threads. If it says yes, collect and tell it so. */
  public boolean wantsCollection() {
    long used = runtime.totalMemory() - runtime.freeMemory();
    if (untilNextCollection.get() == null) {
      keptBytes = used;
      untilNextCollection = new WeakReference<>(new Object());
    }
    long entries = objects.size();
    survivors = Math.min(survivors, entries);
    return isWorthCollecting(entries, survivors, keptBytes == 0 ? used : keptBytes);
  }

  public void collected() {
    objects.sweep();
    survivors = objects.size();
  }

  /** Where objects live on, or the JVM ignores the request, each try waits for twice as many. */
  static boolean isWorthCollecting(long entries, long survivors, long heapBytes) {
    return entries - survivors >= Math.max(FEWEST_NEW_ENTRIES, survivors)
        && heapBytes <= Math.min(LARGEST_HEAP_BYTES, 3 * entries * BYTES_PER_ENTRY);
  }
}
