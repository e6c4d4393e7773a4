package io.tracer.agent.follow.pending;

import org.jspecify.annotations.Nullable;

/**
 * Finds the hand-offs of a task object by its identity hash. Those of one object in one place form
 * a ring, of which only the oldest is in a bucket.
 */
public final class TaskIndex<T extends PendingTask> {
  private @Nullable PendingTask[] buckets = new PendingTask[16];
  private int size;
  private final TaskBudget budget;

  TaskIndex(TaskBudget budget) {
    this.budget = budget;
  }

  /** Takes no lock. It is sure to see what was added under a lock that the caller holds. */
  public boolean isEmpty() {
    return size == 0;
  }

  /** Adds a hand-off as its object's newest. On an exhausted stack or heap it changes nothing. */
  public synchronized void add(Object task, T added) {
    PendingTask oldest = oldest(task, added.place);
    PendingTask newest = oldest == null ? null : oldest.earlier;
    if (oldest == null || newest == null) {
      startRing(task, added);
      return;
    }
    budget.used.incrementAndGet();
    added.hash = oldest.hash;
    added.earlier = newest;
    added.later = oldest;
    newest.later = added;
    oldest.earlier = added;
    added.index = this;
  }

  /** Adds a hand-off, and abandons the one that its object had. */
  synchronized void replace(Object task, T added) {
    PendingTask stale = oldest(task, added.place);
    if (stale != null) {
      stale.abandon();
      remove(stale);
    }
    startRing(task, added);
  }

  public synchronized @Nullable T oldest(Object task, int place) {
    int hash = System.identityHashCode(task);
    PendingTask each = buckets[hash & (buckets.length - 1)];
    while (each != null && (each.hash != hash || each.place != place || each.get() != task)) {
      each = each.nextInBucket;
    }
    return typed(each);
  }

  public synchronized @Nullable T newest(Object task, int place) {
    PendingTask oldest = oldest(task, place);
    return oldest == null ? null : typed(oldest.earlier);
  }

  public synchronized @Nullable T takeOldest(Object task, int place) {
    return take(oldest(task, place));
  }

  /** Takes the hand-off that this thread made last. */
  public synchronized @Nullable T takeNewest(Object task, int place, int giver) {
    PendingTask oldest = oldest(task, place);
    PendingTask each = oldest == null ? null : oldest.earlier;
    while (each != null && each.giver != giver) {
      each = each == oldest ? null : each.earlier;
    }
    return take(each);
  }

  /** Returns the object's next hand-off after its oldest, if it has one. */
  public synchronized @Nullable T secondOldest(Object task, int place) {
    PendingTask oldest = oldest(task, place);
    return oldest == null || oldest.later == oldest ? null : typed(oldest.later);
  }

  synchronized void remove(PendingTask gone) {
    PendingTask earlier = gone.earlier;
    PendingTask later = gone.later;
    if (gone.index == null || earlier == null || later == null) {
      return;
    }
    budget.used.decrementAndGet();
    int bucket = gone.hash & (buckets.length - 1);
    PendingTask before = null;
    PendingTask each = buckets[bucket];
    for (; each != null && each != gone; each = each.nextInBucket) {
      before = each;
    }
    if (each != null) { // It was the oldest, so the next of its ring takes its place.
      later.nextInBucket = gone.nextInBucket;
      PendingTask successor = later == gone ? gone.nextInBucket : later;
      if (before == null) {
        buckets[bucket] = successor;
      } else {
        before.nextInBucket = successor;
      }
      size -= later == gone ? 1 : 0;
    }
    earlier.later = later;
    later.earlier = earlier;
    gone.earlier = null;
    gone.later = null;
    gone.nextInBucket = null;
    gone.index = null;
  }

  synchronized void addAges(TaskBudget.Ages ages) {
    for (PendingTask first : buckets) {
      for (PendingTask oldest = first; oldest != null; oldest = oldest.nextInBucket) {
        PendingTask each = oldest;
        do {
          ages.sum += ages.now - each.since;
          ages.count++;
          each = each.later;
        } while (each != null && each != oldest);
      }
    }
  }

  /**
   * Forgets the hand-offs up to a stamp. If an object has several, one stays and counts their runs,
   * which would otherwise pair with the object's later hand-offs.
   */
  synchronized void forgetUpTo(long stamp, long now, TaskBudget.TaskNumbers forgotten) {
    for (PendingTask first : buckets) {
      for (PendingTask oldest = first, next; oldest != null; oldest = next) {
        next = oldest.nextInBucket;
        PendingTask successor = oldest.later;
        if (oldest.since > stamp && (successor == null || successor.since > stamp)) {
          continue;
        }
        forgotten.add(oldest.forget());
        if (oldest.later == oldest) {
          oldest.finish();
          continue;
        }

        oldest.since = now;
        for (PendingTask second;
            (second = oldest.later) != null && second.since <= stamp && second != oldest; ) {
          forgotten.add(second.forget());
          oldest.runs += oldest.runs < Integer.MAX_VALUE ? 1 : 0;
          second.finish();
        }
      }
    }
  }

  private void startRing(Object task, PendingTask first) {
    first.hash = System.identityHashCode(task);
    growIfFull();
    budget.used.incrementAndGet();
    first.nextInBucket = buckets[first.hash & (buckets.length - 1)];
    buckets[first.hash & (buckets.length - 1)] = first;
    first.earlier = first;
    first.later = first;
    first.index = this;
    size++;
  }

  @SuppressWarnings("unchecked") // Nothing else is ever added.
  private @Nullable T typed(@Nullable PendingTask linked) {
    return (T) linked;
  }

  private @Nullable T take(@Nullable PendingTask taken) {
    if (taken != null && --taken.runs == 0) {
      taken.finish();
    }
    return typed(taken);
  }

  private void growIfFull() {
    if (size < buckets.length) {
      return;
    }
    @Nullable PendingTask[] more = new PendingTask[4 * buckets.length];
    for (PendingTask first : buckets) {
      for (PendingTask moved = first, next; moved != null; moved = next) {
        next = moved.nextInBucket;
        moved.nextInBucket = more[moved.hash & (more.length - 1)];
        more[moved.hash & (more.length - 1)] = moved;
      }
    }
    buckets = more;
  }
}
