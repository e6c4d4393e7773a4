package io.tracer.agent.record.identity;

import io.tracer.model.internal.jit.DontInline;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * A part of the object table with a lock of its own. Finding takes no lock, and may miss.
 *
 * <p>Entries are appended to one array, and hashed through a second one of plain numbers.
 * References stored all over a large table would each cost the collector a card to scan.
 */
final class ObjectStripe {
  private static final int SMALLEST = 16;
  private static final int INSERTS_BETWEEN_CHECKS = 64;

  /** Hashing an entry misses the cache. In a batch, those waits overlap. */
  private static final int HASHED_AT_ONCE = 24;

  // Never written to: the first insert finds no room.
  private static final @Nullable ObjectEntry[] NO_ENTRIES = {};
  private static final int[] NO_SLOTS = {0};

  /** In the order of arrival, with gaps where objects were freed. */
  private volatile @Nullable ObjectEntry[] entries = NO_ENTRIES;

  /**
   * Twice as long, and probed linearly. The bits that index this array hold an entry's position
   * plus one, and the others those of its hash. Free slots are 0.
   */
  private volatile int[] slots = NO_SLOTS;

  private volatile @Nullable ObjectEntry freed;

  /** Where possible there is none: sweeping spares the JVM's one reference handler thread. */
  final @Nullable ReferenceQueue<Object> queue = ObjectEntry.QUEUED ? new ReferenceQueue<>() : null;

  private int end;

  /** The entries from here to the end are in no slot yet. */
  private int hashedEnd;

  @SuppressWarnings("UnusedVariable") // Keeps the JIT from dropping the reads that fill the cache.
  private int fetched;

  private int size;

  /** How many freed entries still wait for the writer. */
  private int waiting;

  private int insertsSinceSweep;
  private WeakReference<Object> untilNextCollection = new WeakReference<>(new Object());

  @Nullable ObjectEntry find(Object object, int hash) {
    int[] index = slots;
    @Nullable ObjectEntry[] all = entries;
    int mask = index.length - 1;
    for (int at = hash, slot; (slot = index[at & mask]) != 0; at++) {
      int position = (slot & mask) - 1;
      // Without the lock, the two arrays may not belong together.
      ObjectEntry entry =
          ((slot ^ hash) & ~mask) == 0 && position < all.length ? all[position] : null;
      if (entry != null && entry.hash == hash && entry.refersTo(object)) {
        return entry;
      }
    }
    int first = hashedEnd;
    for (int i = (end < all.length ? end : all.length) - 1; i >= first; i--) {
      ObjectEntry entry = all[i];
      if (entry != null && entry.hash == hash && entry.refersTo(object)) {
        return entry;
      }
    }
    return null;
  }

  /** Counts the freed entries too, until they are taken. */
  int size() {
    return size + waiting;
  }

  /** Needs no lock, and may be out of date. */
  int entries() {
    return size;
  }

  /** Those who allocate also clean up, so that dead entries cannot outrun the sweeping. */
  synchronized void insert(ObjectEntry entry) {
    if (++insertsSinceSweep % INSERTS_BETWEEN_CHECKS == 0 && insertsSinceSweep > size / 4) {
      sweepAfterCollection();
    }
    if (end == entries.length) {
      rebuild(Math.max(SMALLEST, size > end / 2 ? 2 * end : end));
    }
    if (end - hashedEnd >= HASHED_AT_ONCE) {
      hashNewEntries();
    }
    entries[end++] = entry;
    size++;
  }

  @DontInline
  synchronized void sweepAfterCollection() {
    if (queue == null ? untilNextCollection.get() == null : emptyQueue()) {
      int recentInserts = insertsSinceSweep;
      sweep();
      if (entries.length > SMALLEST && size + recentInserts < entries.length / 8) {
        rebuild(entries.length / 2);
      }
      untilNextCollection = new WeakReference<>(new Object());
    }
  }

  synchronized void sweep() {
    emptyQueue();
    @Nullable ObjectEntry[] all = entries;
    for (int i = 0; i < end; i++) {
      ObjectEntry entry = all[i];
      if (entry != null && entry.isFreed()) {
        all[i] = null;
        size--;
        if (entry.announced) {
          entry.nextFreed = freed;
          freed = entry;
          waiting++;
        }
      }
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
      waiting = 0;
      return taken;
    }
  }

  synchronized void clear() {
    entries = NO_ENTRIES;
    slots = NO_SLOTS;
    hashedEnd = 0;
    end = 0;
    size = 0;
    freed = null;
  }

  /** Returns whether there was anything in it. */
  private boolean emptyQueue() {
    boolean any = false;
    for (Reference<?> gone; queue != null && (gone = queue.poll()) != null; any = true) {
      ((ObjectEntry) gone).dequeued = true;
      gone.clear();
    }
    return any;
  }

  /** Makes no call, so that it is done whole or not at all. */
  @DontInline
  private void hashNewEntries() {
    @Nullable ObjectEntry[] all = entries;
    int[] index = slots;
    int mask = index.length - 1;
    int sum = 0;
    for (int i = hashedEnd; i < end; i++) {
      ObjectEntry entry = all[i];
      sum += entry == null ? 0 : index[entry.hash & mask];
    }
    fetched = sum;
    for (int i = hashedEnd; i < end; i++) {
      ObjectEntry entry = all[i];
      if (entry != null) {
        int at = entry.hash;
        while (index[at & mask] != 0) {
          at++;
        }
        index[at & mask] = (entry.hash & ~mask) | (i + 1);
      }
    }
    hashedEnd = end;
  }

  /** Closes the gaps. Makes no call: a stack overflow halfway would lose entries. */
  @DontInline
  private void rebuild(int capacity) {
    @Nullable ObjectEntry[] old = entries;
    @Nullable ObjectEntry[] kept = new ObjectEntry[capacity];
    int[] index = new int[2 * capacity];
    int mask = index.length - 1;
    int count = 0;
    for (int i = 0; i < end; i++) {
      ObjectEntry entry = old[i];
      if (entry != null) {
        int at = entry.hash;
        while (index[at & mask] != 0) {
          at++;
        }
        kept[count++] = entry;
        index[at & mask] = (entry.hash & ~mask) | count;
      }
    }
    entries = kept;
    slots = index;
    end = count;
    hashedEnd = count;
  }
}
