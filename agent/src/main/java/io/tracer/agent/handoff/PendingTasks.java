package io.tracer.agent.handoff;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Finds the hand-offs of a task object by identity, and keeps no task alive. An object can wait in
 * several places, such as two pools, and several times in each. Methods that return hand-offs as a
 * list link them by {@link PendingTask#later}.
 */
final class PendingTasks {
  private static final int STRIPES = 32;

  private final Stripe[] stripes = new Stripe[STRIPES];
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

  /** The hand-offs of one object in one place. */
  private static final class Slot extends WeakReference<Object> {
    final int hash;
    final int place;
    @Nullable Slot next;
    @Nullable PendingTask oldest;
    @Nullable PendingTask newest;

    Slot(Object task, int hash, int place, ReferenceQueue<Object> queue) {
      super(task, queue);
      this.hash = hash;
      this.place = place;
    }
  }

  /** A part of the table, and its lock. */
  private static final class Stripe {
    @Nullable Slot[] buckets = new Slot[16];
    int size;

    @Nullable Slot find(Object task, int hash, int place) {
      Slot slot = buckets[hash & (buckets.length - 1)];
      while (slot != null && (slot.hash != hash || slot.place != place || slot.get() != task)) {
        slot = slot.next;
      }
      return slot;
    }

    void insert(Slot slot) {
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
    @Nullable PendingTask remove(Slot slot) {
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

    void remove(Slot slot, PendingTask pending) {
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
      if (slot.oldest == null) {
        remove(slot);
      }
    }
  }

  PendingTasks() {
    for (int i = 0; i < STRIPES; i++) {
      stripes[i] = new Stripe();
    }
  }

  /** Adds a hand-off. With {@code alone} it replaces the object's others, which are returned. */
  @Nullable PendingTask add(Object task, int place, PendingTask pending, boolean alone) {
    int hash = System.identityHashCode(task);
    Stripe stripe = stripe(hash);
    synchronized (stripe) {
      Slot slot = stripe.find(task, hash, place);
      if (slot == null) {
        slot = new Slot(task, hash, place, collected);
        stripe.insert(slot);
      }
      PendingTask replaced = alone ? slot.oldest : null;
      if (alone || slot.newest == null) {
        slot.oldest = pending;
      } else {
        pending.earlier = slot.newest;
        slot.newest.later = pending;
      }
      slot.newest = pending;
      return replaced;
    }
  }

  /** Returns the hand-off that is next to run, and removes it unless it repeats. */
  @Nullable PendingTask takeOldest(Object task, int place) {
    int hash = System.identityHashCode(task);
    Stripe stripe = stripe(hash);
    synchronized (stripe) {
      Slot slot = stripe.find(task, hash, place);
      PendingTask oldest = slot == null ? null : slot.oldest;
      if (slot != null && oldest != null && !oldest.repeats) {
        stripe.remove(slot, oldest);
      }
      return oldest;
    }
  }

  /** Removes the hand-off that this thread made last. */
  @Nullable PendingTask takeNewest(Object task, int place, long threadId) {
    int hash = System.identityHashCode(task);
    Stripe stripe = stripe(hash);
    synchronized (stripe) {
      Slot slot = stripe.find(task, hash, place);
      PendingTask pending = slot == null ? null : slot.newest;
      while (pending != null && pending.threadId != threadId) {
        pending = pending.earlier;
      }
      if (slot != null && pending != null) {
        stripe.remove(slot, pending);
      }
      return pending;
    }
  }

  @Nullable PendingTask takeAll(Object task, int place) {
    int hash = System.identityHashCode(task);
    Stripe stripe = stripe(hash);
    synchronized (stripe) {
      Slot slot = stripe.find(task, hash, place);
      return slot == null ? null : stripe.remove(slot);
    }
  }

  /** Marks the oldest hand-off as doubtful. If it already was, it is removed and returned. */
  @Nullable PendingTask doubtOldest(Object task, int place) {
    int hash = System.identityHashCode(task);
    Stripe stripe = stripe(hash);
    synchronized (stripe) {
      Slot slot = stripe.find(task, hash, place);
      PendingTask oldest = slot == null ? null : slot.oldest;
      if (slot == null || oldest == null) {
        return null;
      }
      if (oldest.doubtful && oldest.later != null) {
        oldest.later.doubtful = true;
        stripe.remove(slot, oldest);
        return oldest;
      }
      oldest.doubtful = true;
      return null;
    }
  }

  /** Returns the hand-offs of some object that was collected before they ran, or null. */
  @Nullable PendingTask takeCollected() {
    for (Slot slot; (slot = (Slot) collected.poll()) != null; ) {
      Stripe stripe = stripe(slot.hash);
      synchronized (stripe) {
        if (slot.oldest != null) {
          return stripe.remove(slot);
        }
      }
    }
    return null;
  }

  /** Buckets go by a hash's low bits, so stripes go by a mix of all. */
  private Stripe stripe(int hash) {
    return stripes[(hash * 0x9e3779b9) >>> 27];
  }
}
