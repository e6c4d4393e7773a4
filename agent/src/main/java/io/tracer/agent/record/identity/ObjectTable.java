package io.tracer.agent.record.identity;

import io.tracer.agent.record.buffer.Heap;
import io.tracer.agent.record.buffer.RecordBuffer;
import io.tracer.agent.record.buffer.Records;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Maps objects to their ids by identity, and keeps none of them alive. */
public final class ObjectTable {
  public static final int STRIPES = 64;

  /** An entry takes about 80 bytes. Those beyond a 16th of the heap are held softly. */
  private static final int MAX_PER_STRIPE = Heap.entriesInShare(16, 80) / STRIPES;

  private final ObjectStripe[] stripes = new ObjectStripe[STRIPES];
  private final SoftStripe[] overflow = new SoftStripe[STRIPES];
  private final AtomicLong lastId = new AtomicLong();
  private final ClassNames classes;

  public ObjectTable(ClassNames classes) {
    this.classes = classes;
    for (int i = 0; i < STRIPES; i++) {
      stripes[i] = new ObjectStripe();
      overflow[i] = new SoftStripe();
    }
  }

  /** Finds the objects that the collector has freed, where it has run since the last look. */
  public void sweepAfterCollection() {
    for (int i = 0; i < STRIPES; i++) {
      stripes[i].sweepAfterCollection();
      ObjectStripe more = refreshOverflow(i);
      if (more != null) {
        more.sweepAfterCollection();
      }
    }
  }

  public void sweep() {
    for (int i = 0; i < STRIPES; i++) {
      stripes[i].sweep();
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
    ObjectEntry freed = stripes[stripe].takeFreed();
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

  /** Runs no JDK code, takes no lock, and may miss. */
  public @Nullable ObjectEntry find(Object object) {
    int hash = System.identityHashCode(object);
    return find(object, hash);
  }

  /** Unlike {@link #find}, this never misses. */
  public boolean contains(Object object) {
    int hash = System.identityHashCode(object);
    synchronized (stripes[stripeOf(hash)]) {
      return find(object, hash) != null;
    }
  }

  /**
   * Returns the object's entry, which is made with {@code id}, or a new id for 0, if there is none.
   * Given a buffer with room for it, the OA is published before any other thread can rely on it.
   */
  public ObjectEntry add(Object object, long id, @Nullable RecordBuffer announceIn) {
    int hash = System.identityHashCode(object);
    ClassName type = classes.of(object.getClass());
    ObjectStripe stripe = stripes[stripeOf(hash)];
    synchronized (stripe) {
      ObjectEntry entry = find(object, hash);
      if (entry == null) {
        long key = Records.objectKey(id == 0 ? newId() : id, type.id);
        SoftStripe soft = overflow[stripeOf(hash)];
        ObjectStripe target = stripe.size() < MAX_PER_STRIPE ? stripe : soft.obtain();
        entry = new ObjectEntry(object, key, hash, target.queue);
        if (target == stripe) {
          stripe.insert(entry);
        } else {
          soft.insert(entry, target);
        }
      }
      if (announceIn != null && !entry.announced) {
        entry.announcedAt = System.nanoTime();
        announceIn.append(entry.announcedAt, Records.header(Records.ALLOCATED, 0, 0), entry.key);
        entry.announced = true;
      }
      return entry;
    }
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
