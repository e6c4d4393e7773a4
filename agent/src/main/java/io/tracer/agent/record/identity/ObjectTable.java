package io.tracer.agent.record.identity;

import io.tracer.agent.record.buffer.RecordBuffer;
import io.tracer.agent.record.buffer.Records;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Maps objects to their ids by identity, and keeps none of them alive. */
public final class ObjectTable {
  public static final int STRIPES = 64;

  private final ObjectStripe[] stripes = new ObjectStripe[STRIPES];
  private final AtomicLong lastId = new AtomicLong();
  private final ClassNames classes;

  public ObjectTable(ClassNames classes) {
    this.classes = classes;
    for (int i = 0; i < STRIPES; i++) {
      stripes[i] = new ObjectStripe();
    }
  }

  /** Finds the objects that the collector has freed, where it has run since the last look. */
  public void sweepAfterCollection() {
    for (ObjectStripe stripe : stripes) {
      stripe.sweepAfterCollection();
    }
  }

  public void sweep() {
    for (ObjectStripe stripe : stripes) {
      stripe.sweep();
    }
  }

  /** Returns a list of freed objects that still need their OF. */
  public @Nullable ObjectEntry takeFreed(int stripe) {
    return stripes[stripe].takeFreed();
  }

  public long newId() {
    return lastId.incrementAndGet();
  }

  /** Runs no JDK code, takes no lock, and may miss. */
  public @Nullable ObjectEntry find(Object object) {
    int hash = System.identityHashCode(object);
    return stripe(hash).find(object, hash);
  }

  /** Unlike {@link #find}, this never misses. */
  public boolean contains(Object object) {
    int hash = System.identityHashCode(object);
    ObjectStripe stripe = stripe(hash);
    synchronized (stripe) {
      return stripe.find(object, hash) != null;
    }
  }

  /**
   * Returns the object's entry, which is made with {@code id}, or a new id for 0, if there is none.
   * Given a buffer with room for it, the OA is published before any other thread can rely on it.
   */
  public ObjectEntry add(Object object, long id, @Nullable RecordBuffer announceIn) {
    int hash = System.identityHashCode(object);
    ClassName type = classes.of(object.getClass());
    ObjectStripe stripe = stripe(hash);
    synchronized (stripe) {
      ObjectEntry entry = stripe.find(object, hash);
      if (entry == null) {
        long key = Records.objectKey(id == 0 ? newId() : id, type.id);
        entry = new ObjectEntry(object, key, hash, stripe.queue);
        stripe.insert(entry);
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
    for (ObjectStripe stripe : stripes) {
      stripe.clear();
    }
  }

  /** Buckets go by a hash's low bits, so stripes go by a mix of all. */
  private ObjectStripe stripe(int hash) {
    return stripes[(hash * 0x9e3779b9) >>> 26];
  }
}
