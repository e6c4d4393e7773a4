package io.tracer.agent.record;

import io.tracer.model.internal.jit.DontInline;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A part of the object table with a lock of its own. Finding takes no lock, and may miss. */
final class ObjectStripe {
  private static final int SMALLEST = 16;
  private static final int INSERTS_BETWEEN_CHECKS = 64;

  private volatile @Nullable ObjectEntry[] buckets = new ObjectEntry[SMALLEST];
  private volatile @Nullable ObjectEntry freed;
  private int size;
  private int insertsSinceSweep;
  private WeakReference<Object> untilNextCollection = new WeakReference<>(new Object());

  @Nullable ObjectEntry find(Object object, int hash) {
    @Nullable ObjectEntry[] table = buckets;
    ObjectEntry entry = table[hash & (table.length - 1)];
    while (entry != null && !(entry.hash == hash && entry.refersTo(object))) {
      entry = entry.next;
    }
    return entry;
  }

  /** Those who allocate also clean up, so that dead entries cannot outrun the sweeping. */
  synchronized void insert(ObjectEntry entry) {
    if (++insertsSinceSweep % INSERTS_BETWEEN_CHECKS == 0 && insertsSinceSweep > size / 4) {
      sweepAfterCollection();
    }
    if (size >= buckets.length) {
      resize(4 * buckets.length);
    }
    link(buckets, entry);
    size++;
  }

  @DontInline
  synchronized void sweepAfterCollection() {
    if (untilNextCollection.get() == null) {
      sweep();
      untilNextCollection = new WeakReference<>(new Object());
    }
  }

  synchronized void sweep() {
    @Nullable ObjectEntry[] table = buckets;
    for (int i = 0; i < table.length; i++) {
      ObjectEntry previous = null;
      for (ObjectEntry entry = table[i], next; entry != null; entry = next) {
        next = entry.next;
        if (!entry.refersTo(null)) {
          previous = entry;
          continue;
        }
        if (previous == null) {
          table[i] = next;
        } else {
          previous.next = next;
        }
        size--;
        if (entry.announced) {
          entry.next = freed;
          freed = entry;
        }
      }
    }
    if (table.length > SMALLEST && size + insertsSinceSweep < table.length / 16) {
      resize(table.length / 4);
    }
    insertsSinceSweep = 0;
  }

  @Nullable ObjectEntry takeFreed() {
    if (freed == null) {
      return null;
    }
    synchronized (this) {
      ObjectEntry taken = freed;
      freed = null;
      return taken;
    }
  }

  synchronized void clear() {
    Arrays.fill(buckets, null);
    size = 0;
    freed = null;
  }

  /** Makes no call while it moves entries: a stack overflow halfway would lose some. */
  @DontInline
  private void resize(int length) {
    @Nullable ObjectEntry[] table = new ObjectEntry[length];
    for (ObjectEntry first : buckets) {
      for (ObjectEntry entry = first, next; entry != null; entry = next) {
        next = entry.next;
        entry.next = table[entry.hash & (length - 1)];
        table[entry.hash & (length - 1)] = entry;
      }
    }
    buckets = table;
  }

  private static void link(@Nullable ObjectEntry[] table, ObjectEntry entry) {
    int index = entry.hash & (table.length - 1);
    entry.next = table[index];
    table[index] = entry;
  }
}
