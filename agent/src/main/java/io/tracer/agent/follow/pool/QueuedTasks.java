package io.tracer.agent.follow.pool;

import io.tracer.agent.follow.pending.TaskBudget;
import io.tracer.agent.follow.pending.TaskIndex;
import io.tracer.agent.follow.pending.TaskLine;
import org.jspecify.annotations.Nullable;

/**
 * The hand-offs that wait in the queues of pools and timers. One object can wait there many times,
 * and its runs pair with its hand-offs in order.
 */
final class QueuedTasks {
  private final QueueLine[] lines = new QueueLine[64];

  /** Serves one place, or a few. Whatever is in its index is older than what is in the line. */
  private static final class QueueLine extends TaskLine<QueuedTask> {
    final TaskIndex<QueuedTask> older;

    QueueLine(TaskIndex<QueuedTask> older) {
      this.older = older;
    }

    @Override
    protected void index(Object task, QueuedTask pending) {
      older.add(task, pending);
    }

    synchronized void add(QueuedTask added) {
      append(added);
    }

    synchronized @Nullable QueuedTask takeOldest(Object task, int place) {
      QueuedTask found = older.isEmpty() ? null : older.takeOldest(task, place);
      if (found != null || isEmpty()) {
        return found;
      }
      found = findAmongOldest(task, place);
      if (found == null) {
        return indexed().takeOldest(task, place);
      }
      unlink(found);
      found.finish();
      return found;
    }

    TaskIndex<QueuedTask> indexed() {
      indexOlderThan(Long.MAX_VALUE);
      return older;
    }
  }

  QueuedTasks(TaskBudget budget) {
    for (int i = 0; i < lines.length; i++) {
      lines[i] = new QueueLine(budget.newIndex());
      budget.includes(lines[i]);
    }
  }

  void add(QueuedTask added) {
    line(added.place).add(added);
  }

  @Nullable QueuedTask takeOldest(Object task, int place) {
    return line(place).takeOldest(task, place);
  }

  /** Returns all the hand-offs of a place, for what is rarer than running a task. */
  TaskIndex<QueuedTask> allIn(int place) {
    return line(place).indexed();
  }

  /**
   * Marks the object's oldest hand-off as perhaps discarded. If it already was and has a successor,
   * it is surely gone, and is returned.
   */
  @Nullable QueuedTask doubtOldest(Object task, int place) {
    TaskIndex<QueuedTask> all = allIn(place);
    synchronized (all) {
      QueuedTask oldest = all.oldest(task, place);
      QueuedTask second = all.secondOldest(task, place);
      if (oldest != null && oldest.mayBeDiscarded && second != null) {
        second.mayBeDiscarded = true;
        return all.takeOldest(task, place);
      }
      if (oldest != null) {
        oldest.mayBeDiscarded = true;
      }
      return null;
    }
  }

  void indexOlderThan(long stamp) {
    for (QueueLine line : lines) {
      line.indexOlderThan(stamp);
    }
  }

  private QueueLine line(int place) {
    return lines[place & (lines.length - 1)];
  }
}
