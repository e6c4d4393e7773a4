package io.tracer.agent.record.identity;

import io.tracer.agent.record.buffer.Heap;
import io.tracer.agent.record.buffer.RecordBuffer;
import io.tracer.agent.record.buffer.Records;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Maps objects to their ids by identity, and keeps none of them alive. */
public final class ObjectTable {
  public static final int STRIPES = 64;

  /**
   * Stripes share locks, and the entries that are held strongly. The fewer, the closer a list is to
   * the order in memory, which saves the collector most of its time.
   */
  private static final int LOCKS =
      Math.min(
          STRIPES,
          Integer.highestOneBit(Math.max(2, Runtime.getRuntime().availableProcessors() / 2)));

  /** An entry takes about 80 bytes. Those beyond a 16th of the heap are held softly. */
  private static final int MAX_PER_LOCK = Heap.entriesInShare(16, 80) / LOCKS;

  private final ObjectStripe[] stripes = new ObjectStripe[STRIPES];
  private final SoftStripe[] overflow = new SoftStripe[STRIPES];
  private boolean reportsFreed = true;
  private final AtomicLong lastId = new AtomicLong();
  private final ReceiverClasses classes;

  public ObjectTable(ClassNames classes) {
    this.classes = new ReceiverClasses(classes);
    for (int i = 0; i < STRIPES; i++) {
      stripes[i] = i < LOCKS ? new ObjectStripe() : stripes[i % LOCKS];
      overflow[i] = new SoftStripe();
    }
  }

  /** Serves {@code objects=ids}. Call before any class has the field. */
  public void keepIdsOnly(boolean inFields) {
    classes.haveFields = inFields;
    reportsFreed = false;
  }

  /** Counts the entries, those of dead objects too. */
  public long size() {
    long all = 0;
    for (int i = 0; i < STRIPES; i++) {
      ObjectStripe more = overflow[i].peek();
      all += (i < LOCKS ? stripes[i].entries() : 0) + (more == null ? 0 : more.entries());
    }
    return all;
  }

  /** Finds the objects that the collector has freed, where it has run since the last look. */
  public void sweepAfterCollection() {
    for (int i = 0; i < STRIPES; i++) {
      if (i < LOCKS) {
        stripes[i].sweepAfterCollection();
      }
      ObjectStripe more = refreshOverflow(i);
      if (more != null) {
        more.sweepAfterCollection();
      }
    }
  }

  public void sweep() {
    for (int i = 0; i < STRIPES; i++) {
      if (i < LOCKS) {
        stripes[i].sweep();
      }
      ObjectStripe more = refreshOverflow(i);
      if (more != null) {
        more.sweep();
      }
    }
  }

  /** Returns how many objects the collector has made it forget. */
  public long forgotten() {
    long all = 0;
    for (int i = 0; i < STRIPES; i++) {
      synchronized (stripes[i]) {
        overflow[i].refresh();
        all += overflow[i].forgotten;
      }
    }
    return all;
  }

  /** Returns a list of freed objects that still need their OF. */
  public @Nullable ObjectEntry takeFreed(int stripe) {
    ObjectEntry freed = takeAllFreed(stripe);
    return reportsFreed ? freed : null;
  }

  private @Nullable ObjectEntry takeAllFreed(int stripe) {
    ObjectEntry freed = stripe < LOCKS ? stripes[stripe].takeFreed() : null;
    ObjectStripe more = overflow[stripe].peek();
    ObjectEntry moreFreed = more == null ? null : more.takeFreed();
    if (moreFreed == null) {
      return freed;
    }
    refreshOverflow(stripe);
    if (freed == null) {
      return moreFreed;
    }
    ObjectEntry last = freed;
    while (last.nextFreed != null) {
      last = last.nextFreed;
    }
    last.nextFreed = moreFreed;
    return freed;
  }

  public long newId() {
    return lastId.incrementAndGet();
  }

  /**
   * Runs no JDK code, takes no lock, and may miss. What stands in a field is returned in {@code
   * copy}.
   */
  public @Nullable ObjectEntry find(Object object, ObjectEntry copy) {
    if (classes.haveFields) {
      ReceiverClasses.Layout layout = classes.peek(object.getClass());
      if (layout == null || layout.usesField) {
        return layout != null && layout.read(object, copy) ? copy : null;
      }
    }
    return find(object, System.identityHashCode(object));
  }

  /** Unlike {@link #find}, this never misses. */
  public boolean contains(Object object, ObjectEntry copy) {
    ReceiverClasses.Layout layout = classes.of(object.getClass());
    if (layout.usesField) {
      return layout.read(object, copy);
    }
    int hash = System.identityHashCode(object);
    synchronized (stripes[stripeOf(hash)]) {
      return find(object, hash) != null;
    }
  }

  /**
   * Returns the object's entry, which is made with {@code id}, or a new id for 0, if there is none.
   * Given a buffer with room for it, the object gets its OA.
   */
  public ObjectEntry add(
      Object object, long id, @Nullable RecordBuffer announceIn, ObjectEntry copy) {
    ReceiverClasses.Layout layout = classes.of(object.getClass());
    if (layout.usesField) {
      synchronized (layout) {
        if (!layout.read(object, copy)) {
          copy.key = Records.objectKey(id == 0 ? newId() : id, layout.name.id);
        } else if (announceIn != null && !copy.announced) {
          // If the write below overflows the stack, a new id is better than this one's OA twice.
          layout.erase(object);
        }
        if (announceIn != null && !copy.announced) {
          copy.announce(announceIn, System.nanoTime());
        }
        layout.write(object, copy);
        return copy;
      }
    }
    int hash = System.identityHashCode(object);

    synchronized (stripes[stripeOf(hash)]) {
      ObjectEntry entry = find(object, hash);
      if (entry == null) {
        entry = insert(object, Records.objectKey(id == 0 ? newId() : id, layout.name.id), hash);
      }
      if (announceIn != null && !entry.announced) {
        entry.announce(announceIn, System.nanoTime());
      }
      return entry;
    }
  }

  /** Does the same, faster, for an object that no code can have seen yet. */
  public ObjectEntry addNew(
      Object object, long id, RecordBuffer buffer, long stamp, ObjectEntry copy) {
    ReceiverClasses.Layout layout = classes.of(object.getClass());
    if (layout.usesField) {
      copy.key = Records.objectKey(id, layout.name.id);
      copy.announce(buffer, stamp);
      layout.write(object, copy);
      return copy;
    }
    long key = Records.objectKey(id, layout.name.id);
    int hash = System.identityHashCode(object);
    ObjectEntry entry;
    synchronized (stripes[stripeOf(hash)]) {
      entry = insert(object, key, hash);
    }
    entry.announce(buffer, stamp);
    return entry;
  }

  public void clear() {
    for (int i = 0; i < STRIPES; i++) {
      synchronized (stripes[i]) {
        stripes[i].clear();
        overflow[i].refresh();
        overflow[i].clear();
      }
    }
  }

  /** Call with the lock of the hash's stripe. */
  private ObjectEntry insert(Object object, long key, int hash) {
    ObjectStripe stripe = stripes[stripeOf(hash)];
    SoftStripe soft = overflow[stripeOf(hash)];
    ObjectStripe target = stripe.size() < MAX_PER_LOCK ? stripe : soft.obtain();
    ObjectEntry entry = new ObjectEntry(object, key, hash, target.queue);
    if (target == stripe) {
      stripe.insert(entry);
    } else {
      soft.insert(entry, target);
    }
    return entry;
  }

  private @Nullable ObjectEntry find(Object object, int hash) {
    ObjectEntry entry = stripes[stripeOf(hash)].find(object, hash);
    ObjectStripe more = entry == null ? overflow[stripeOf(hash)].peek() : null;
    return more == null ? entry : more.find(object, hash);
  }

  private @Nullable ObjectStripe refreshOverflow(int stripe) {
    synchronized (stripes[stripe]) {
      return overflow[stripe].refresh();
    }
  }

  /** Buckets go by a hash's low bits, so stripes go by a mix of all. */
  private static int stripeOf(int hash) {
    return (hash * 0x9e3779b9) >>> 26;
  }
}
