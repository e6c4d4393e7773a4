package io.tracer.agent.follow.pending;

import io.tracer.agent.record.buffer.Heap;
import org.jspecify.annotations.Nullable;

/**
 * Recent hand-offs, in the order in which they were made. Most tasks run soon, and in that order or
 * its reverse. Finding them at the ends of a line spares the first identity hash of each object,
 * which is a call into the JVM, and the cache misses of a table. The others move to an index.
 */
public abstract class TaskLine<T extends PendingTask> {
  /**
   * Bounds the pause of a thread that has to index a whole line. There are 80 lines, which together
   * may fill a 32nd of the heap.
   */
  public static final int CAPACITY =
      Math.min(4096, Heap.entriesInShare(32, 80 * PendingTask.BYTES));

  /** Several workers take their tasks in order, but need not get here in that order. */
  static final int SEARCH_LENGTH = 8;

  // Both guarded by this.
  Ends ends = new Ends();
  private int size;

  /** They are replaced while they are young: under G1, a store into an old object costs a fence. */
  static final class Ends {
    private static final int MAX_APPENDED = 1024;

    @Nullable PendingTask oldest;
    @Nullable PendingTask newest;

    /** A hint for the next search, which needs no lock. */
    @Nullable PendingTask lastFound;

    private int appended;

    private Ends copy() {
      Ends copy = new Ends();
      copy.oldest = oldest;
      copy.newest = newest;
      copy.lastFound = lastFound;
      return copy;
    }
  }

  protected abstract void index(Object task, T pending);

  /** Indexes the hand-offs up to the first that is not older than the stamp. */
  public synchronized void indexOlderThan(long stamp) {
    while (ends.oldest != null && (ends.oldest.over || ends.oldest.since < stamp)) {
      indexOldest(ends.oldest);
    }
  }

  /** Call with the lock held, as the methods below. */
  protected final void append(T added) {
    if (++ends.appended == Ends.MAX_APPENDED) {
      ends = ends.copy();
    }
    if (size == CAPACITY && ends.oldest != null) {
      indexOldest(ends.oldest);
    }
    added.earlier = ends.newest;
    if (ends.newest == null) {
      ends.oldest = added;
    } else {
      ends.newest.later = added;
    }
    ends.newest = added;
    size++;
  }

  protected final boolean isEmpty() {
    return ends.oldest == null;
  }

  @SuppressWarnings("unchecked") // Nothing else is ever appended.
  final T typed(PendingTask linked) {
    return (T) linked;
  }

  protected final @Nullable T findAmongOldest(Object task, int place) {
    PendingTask pending = ends.oldest;
    for (int left = SEARCH_LENGTH; pending != null && left > 0; left--) {
      if (pending.isOf(task, place)) {
        return typed(pending);
      }
      pending = pending.later;
    }
    return null;
  }

  protected final void unlink(PendingTask pending) {
    if (pending.earlier == null) {
      ends.oldest = pending.later;
    } else {
      pending.earlier.later = pending.later;
    }
    if (pending.later == null) {
      ends.newest = pending.earlier;
    } else {
      pending.later.earlier = pending.earlier;
    }
    pending.earlier = null;
    pending.later = null;
    size--;
  }

  /** Makes its calls first, so that an exhausted stack or heap leaves the line whole. */
  private void indexOldest(PendingTask first) {
    PendingTask second = first.later;
    Object task = first.get();
    if (first.over || task == null) {
      first.later = null;
    } else {
      index(task, typed(first));
    }
    ends.oldest = second;
    if (second == null) {
      ends.newest = null;
    } else {
      second.earlier = null;
    }
    size--;
  }
}
