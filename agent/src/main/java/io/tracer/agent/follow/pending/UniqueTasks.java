package io.tracer.agent.follow.pending;

import io.tracer.agent.record.TaskStack;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The hand-offs of objects that have at most one pending: fork/join tasks, stages and coroutines.
 * They are in no one queue, so each goes into the line of the thread that made it.
 */
public final class UniqueTasks<T extends PendingTask> {
  static final int PLACE = 0;

  /** How many searches through all lines are borne between two sweeps. */
  static final int MAX_SEARCHES = 64;

  @SuppressWarnings("unchecked")
  private final ThreadLine[] lines = (ThreadLine[]) new UniqueTasks<?>.ThreadLine[16];

  private final StripedTaskIndex<T> indexes;

  /** At the limit, tasks run in no useful order, and bypass the lines. */
  private final AtomicInteger searches = new AtomicInteger();

  private final class ThreadLine extends TaskLine<T> {
    /** False only while all its hand-offs are over or in an index. */
    volatile boolean inUse;

    @Override
    protected void index(Object task, T pending) {
      indexes.of(task).replace(task, pending);
    }

    @Override
    public synchronized void indexOlderThan(long stamp) {
      super.indexOlderThan(stamp);
      if (inUse && ends.oldest == null) {
        ends.lastFound = null;
        inUse = false;
      }
    }

    synchronized void add(Object task, T added) {
      if (!inUse) {
        inUse = true;
      }
      trimNewest();
      PendingTask previous = ends.newest;
      // On Java 8, forking outside a pool passes two hooks.
      if (previous != null && previous.isOf(task, PLACE)) {
        ends.lastFound = null;
        previous.abandon();
        unlink(previous);
      }
      append(added);
    }

    @Nullable T find(Object task) {
      PendingTask last = ends.lastFound;
      PendingTask found = last == null ? null : findAround(last, task);
      if (found == null && inUse) {
        found = findAtEnds(task);
      }
      if (found != null && found != last) {
        ends.lastFound = found;
      }
      return found == null ? null : typed(found);
    }

    /** Any hand-off of the object is the right one, so these guesses need no lock. */
    private @Nullable PendingTask findAround(PendingTask last, Object task) {
      PendingTask later = last.later;
      if (later != null && later.isOf(task, PLACE)) {
        return later;
      }
      PendingTask earlier = last.earlier;
      if (earlier != null && earlier.isOf(task, PLACE)) {
        return earlier;
      }
      return last.isOf(task, PLACE) ? last : null;
    }

    private synchronized @Nullable PendingTask findAtEnds(Object task) {
      trimNewest();
      while (ends.oldest != null && ends.oldest.over) {
        unlink(ends.oldest);
      }
      boolean isNewest = ends.newest != null && ends.newest.isOf(task, PLACE);
      return isNewest ? ends.newest : findAmongOldest(task, PLACE);
    }

    private void trimNewest() {
      while (ends.newest != null && ends.newest.over) {
        unlink(ends.newest);
      }
    }
  }

  public UniqueTasks(TaskBudget budget) {
    for (int i = 0; i < lines.length; i++) {
      lines[i] = new ThreadLine();
    }
    indexes = new StripedTaskIndex<>(budget);
  }

  public void add(Object task, T added) {
    if (searches.get() < MAX_SEARCHES) {
      line(added.giver).add(task, added);
    } else {
      indexes.of(task).replace(task, added);
    }
  }

  /** Returns the object's hand-off, which stays pending until it is finished. */
  public @Nullable T find(Object task, TaskStack finder) {
    T found = line(finder.lastGiver).find(task);
    if (found == null && line(finder.thread) != line(finder.lastGiver)) {
      found = line(finder.thread).find(task);
    }
    if (found == null) {
      found = search(task);
    }
    if (found != null) {
      finder.lastGiver = found.giver;
    }
    return found;
  }

  /** The task will not run, or not again. */
  public void drop(Object task, TaskStack stack) {
    T gone = find(task, stack);
    if (gone != null) {
      gone.finish();
      gone.letGo(stack);
    }
  }

  /** Indexes the older hand-offs, and lets new ones go into the lines again. */
  public void sweep(long olderThan) {
    indexOlderThan(olderThan);
    searches.set(0);
  }

  private @Nullable T search(Object task) {
    // Asked before the index, since another thread may be moving the hand-off there.
    boolean anyInUse = false;
    for (ThreadLine line : lines) {
      anyInUse |= line.inUse;
    }
    T found = findIndexed(task);
    if (found != null || !anyInUse) {
      return found;
    }
    if (searches.incrementAndGet() < MAX_SEARCHES) {
      for (ThreadLine line : lines) {
        found = line.find(task);
        if (found != null) {
          return found;
        }
      }
    }
    indexOlderThan(Long.MAX_VALUE);
    return findIndexed(task);
  }

  private @Nullable T findIndexed(Object task) {
    T found = indexes.of(task).oldest(task, PLACE);
    return found == null || found.over ? null : found;
  }

  private void indexOlderThan(long stamp) {
    for (ThreadLine line : lines) {
      if (line.inUse) {
        line.indexOlderThan(stamp);
      }
    }
  }

  private ThreadLine line(int thread) {
    return lines[thread & (lines.length - 1)];
  }
}
