package io.tracer.agent.follow.pending;

import io.tracer.agent.boot.Jvm;
import io.tracer.agent.record.TaskDrops;
import io.tracer.agent.record.identity.Referring;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Finds an entry by the identity of its object, which it does not keep alive. Finding takes no lock
 * and runs no code of the JDK's, so it can be done for every item of a hot stream.
 */
public final class WeakIdentityTable<E extends WeakIdentityTable.Entry> {
  private static final int MIN_SLOTS = 64;

  /** Never more than half full. Entries leave only when it is replaced. */
  private volatile @Nullable Entry[] slots = new Entry[MIN_SLOTS];

  private int filled;

  /** What is known of one object. */
  public abstract static class Entry extends WeakReference<Object> implements Referring {
    private final int hash;
    private @Nullable Entry nextDead;

    protected Entry(Object object) {
      super(object);
      hash = System.identityHashCode(object);
    }

    /** Its object is gone. */
    protected abstract void letGo(TaskDrops drops);
  }

  @SuppressWarnings("unchecked") // Nothing else is ever added.
  public @Nullable E find(Object object) {
    @Nullable Entry[] all = slots;
    int hash = System.identityHashCode(object);
    Entry entry;
    for (int slot = hash; (entry = all[slot & (all.length - 1)]) != null; slot++) {
      if (entry.hash == hash && entry.refersTo(object)) {
        return (E) entry;
      }
    }
    return null;
  }

  /** Returns the object's entry, which is the given one unless another thread was quicker. */
  public E add(Object object, E added, TaskDrops drops) {
    Entry dead = null;
    synchronized (this) {
      E known = find(object);
      if (known != null) {
        return known;
      }
      if (2 * filled >= slots.length) {
        dead = rebuild();
      }
      Jvm.releaseFence(); // Another thread may find it at once.
      insert(slots, added);
      filled++;
    }
    for (; dead != null; dead = dead.nextDead) {
      dead.letGo(drops);
    }
    return added;
  }

  /** Returns a list of the entries that it has left out. */
  private @Nullable Entry rebuild() {
    int alive = 0;
    for (Entry entry : slots) {
      alive += entry == null || entry.refersTo(null) ? 0 : 1;
    }
    @Nullable Entry[] rebuilt = new Entry[Math.max(MIN_SLOTS, 8 * Integer.highestOneBit(alive))];
    Entry dead = null;
    for (Entry entry : slots) {
      if (entry != null && entry.refersTo(null)) {
        entry.nextDead = dead;
        dead = entry;
      } else if (entry != null) {
        insert(rebuilt, entry);
      }
    }
    slots = rebuilt;
    filled = alive;
    return dead;
  }

  private static void insert(@Nullable Entry[] into, Entry entry) {
    int slot = entry.hash;
    while (into[slot & (into.length - 1)] != null) {
      slot++;
    }
    into[slot & (into.length - 1)] = entry;
  }
}
