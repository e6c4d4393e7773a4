package io.tracer.agent.handoff;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Finds the hand-offs of a task object by its identity hash, and keeps no task alive. An object can
 * wait several times in one place. Methods that return a list link it by {@link PendingTask#later}.
 */
final class TaskIndex {
  private final AbandonedTasks abandoned;
  private @Nullable Slot[] buckets = new Slot[16];
  private int size;

  /** The hand-offs of one object in one place. */
  final class Slot extends WeakReference<Object> {
    private final int hash;
    private final int place;
    private @Nullable Slot next;
    private @Nullable PendingTask oldest;
    private @Nullable PendingTask newest;

    private Slot(Object task, int place) {
      super(task, abandoned.collectedSlots);
      this.hash = System.identityHashCode(task);
      this.place = place;
    }

    @Nullable PendingTask takeAll() {
      synchronized (TaskIndex.this) {
        return oldest == null ? null : remove(this);
      }
    }
  }

  TaskIndex(AbandonedTasks abandoned) {
    this.abandoned = abandoned;
  }

  /** Takes no lock. It is sure to see what was added under a lock that the caller holds. */
  boolean isEmpty() {
    return size == 0;
  }

  /**
   * Adds a hand-off, or on an exhausted stack or heap leaves it as it is.
   *
   * @param alone whether the object's earlier hand-off is abandoned
   */
  synchronized void add(Object task, PendingTask added, boolean alone) {
    Slot slot = find(task, added.place);
    if (slot == null) {
      slot = new Slot(task, added.place);
      insert(slot);
    } else if (alone && slot.oldest != null) {
      abandoned.add(slot.oldest);
      slot.newest = null;
    }
    added.indexed = true;
    added.earlier = slot.newest;
    added.later = null;
    if (slot.newest == null) {
      slot.oldest = added;
    } else {
      slot.newest.later = added;
    }
    slot.newest = added;
  }

  synchronized @Nullable PendingTask oldest(Object task, int place) {
    Slot slot = find(task, place);
    return slot == null ? null : slot.oldest;
  }

  synchronized @Nullable PendingTask takeOldest(Object task, int place) {
    Slot slot = find(task, place);
    return slot == null ? null : remove(slot, slot.oldest);
  }

  /** Removes the hand-off that this thread made last. */
  synchronized @Nullable PendingTask takeNewest(Object task, int place, int giver) {
    Slot slot = find(task, place);
    PendingTask pending = slot == null ? null : slot.newest;
    while (pending != null && pending.giver != giver) {
      pending = pending.earlier;
    }
    return slot == null ? null : remove(slot, pending);
  }

  /** Returns a list. */
  synchronized @Nullable PendingTask takeAll(Object task, int place) {
    Slot slot = find(task, place);
    return slot == null ? null : remove(slot);
  }

  /** Marks the oldest hand-off as doubtful. If it already was, it is removed and returned. */
  synchronized @Nullable PendingTask doubtOldest(Object task, int place) {
    PendingTask oldest = oldest(task, place);
    if (oldest == null) {
      return null;
    }
    if (oldest.doubtful && oldest.later != null) {
      oldest.later.doubtful = true;
      return takeOldest(task, place);
    }
    oldest.doubtful = true;
    return null;
  }

  private @Nullable Slot find(Object task, int place) {
    int hash = System.identityHashCode(task);
    Slot slot = buckets[hash & (buckets.length - 1)];
    while (slot != null && (slot.hash != hash || slot.place != place || slot.get() != task)) {
      slot = slot.next;
    }
    return slot;
  }

  private void insert(Slot slot) {
    if (size >= buckets.length) {
      @Nullable Slot[] more = new Slot[4 * buckets.length];
      for (Slot first : buckets) {
        for (Slot moved = first, next; moved != null; moved = next) {
          next = moved.next;
          moved.next = more[moved.hash & (more.length - 1)];
          more[moved.hash & (more.length - 1)] = moved;
        }
      }
      buckets = more;
    }
    slot.next = buckets[slot.hash & (buckets.length - 1)];
    buckets[slot.hash & (buckets.length - 1)] = slot;
    size++;
  }

  /** Returns the slot's hand-offs as a list. */
  private @Nullable PendingTask remove(Slot slot) {
    int index = slot.hash & (buckets.length - 1);
    if (buckets[index] == slot) {
      buckets[index] = slot.next;
    }
    for (Slot other = buckets[index]; other != null; other = other.next) {
      if (other.next == slot) {
        other.next = slot.next;
      }
    }
    size--;
    PendingTask all = slot.oldest;
    slot.oldest = null;
    return all;
  }

  private @Nullable PendingTask remove(Slot slot, @Nullable PendingTask pending) {
    if (pending == null) {
      return null;
    }
    if (pending.earlier == null && pending.later == null) {
      return remove(slot);
    }
    if (pending.earlier == null) {
      slot.oldest = pending.later;
    } else {
      pending.earlier.later = pending.later;
    }
    if (pending.later == null) {
      slot.newest = pending.earlier;
    } else {
      pending.later.earlier = pending.earlier;
    }
    pending.earlier = null;
    pending.later = null;
    return pending;
  }
}
