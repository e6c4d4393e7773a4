package io.tracer.agent.handoff;

import io.tracer.agent.record.buffer.Heap;
import org.jspecify.annotations.Nullable;

/**
 * Recent hand-offs, in the order in which they were made. Most tasks run soon, and in that order or
 * its reverse. Finding them at the ends of a line spares the first identity hash of each object,
 * which is a call into the JVM, and the cache misses of a table. The others move to an index.
 */
abstract class TaskLine {
  /**
   * Bounds the pause of a thread that has to index a whole line. There are 80 lines, which together
   * may fill a 32nd of the heap.
   */
  static final int CAPACITY = Math.min(4096, Heap.entriesInShare(32, 80 * PendingTask.BYTES));

  /** Several workers take their tasks in order, but need not get here in that order. */
  static final int SEARCH_LENGTH = 8;

  // All guarded by this.
  @Nullable PendingTask oldest;
  @Nullable PendingTask newest;
  private int size;

  abstract void index(Object task, PendingTask pending);

  /** Indexes the hand-offs up to the first that is not older than the stamp. */
  synchronized void indexOlderThan(long stamp) {
    while (oldest != null && (oldest.over || oldest.since < stamp)) {
      indexOldest(oldest);
    }
  }

  /** Call with the lock held, as the methods below. */
  final void append(PendingTask added) {
    if (size == CAPACITY && oldest != null) {
      indexOldest(oldest);
    }
    added.earlier = newest;
    if (newest == null) {
      oldest = added;
    } else {
      newest.later = added;
    }
    newest = added;
    size++;
  }

  final @Nullable PendingTask findAmongOldest(Object task, int place) {
    PendingTask pending = oldest;
    for (int left = SEARCH_LENGTH; pending != null && left > 0; left--) {
      if (pending.isOf(task, place)) {
        return pending;
      }
      pending = pending.later;
    }
    return null;
  }

  final void unlink(PendingTask pending) {
    if (pending.earlier == null) {
      oldest = pending.later;
    } else {
      pending.earlier.later = pending.later;
    }
    if (pending.later == null) {
      newest = pending.earlier;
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
      index(task, first);
    }
    oldest = second;
    if (second == null) {
      newest = null;
    } else {
      second.earlier = null;
    }
    size--;
  }
}
