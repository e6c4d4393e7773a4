package io.tracer.agent.handoff;

import org.jspecify.annotations.Nullable;

/**
 * The hand-offs that wait in the queues of pools and timers. One object can wait there many times,
 * and its runs pair with its hand-offs in order.
 */
final class QueuedTasks {
  private final QueueLine[] lines = new QueueLine[64];

  /** Serves one place, or a few. Whatever is in its index is older than what is in the line. */
  private static final class QueueLine extends TaskLine {
    final TaskIndex older;

    QueueLine(TaskIndex older) {
      this.older = older;
    }

    @Override
    void index(Object task, PendingTask pending) {
      older.add(task, pending);
    }

    synchronized void add(PendingTask added) {
      append(added);
    }

    synchronized @Nullable PendingTask takeOldest(Object task, int place) {
      PendingTask found = older.isEmpty() ? null : older.takeOldest(task, place);
      if (found != null || ends.oldest == null) {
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

    TaskIndex indexed() {
      indexOlderThan(Long.MAX_VALUE);
      return older;
    }
  }

  QueuedTasks(TaskBudget budget) {
    for (int i = 0; i < lines.length; i++) {
      lines[i] = new QueueLine(budget.newIndex());
    }
  }

  void add(PendingTask added) {
    line(added.place).add(added);
  }

  @Nullable PendingTask takeOldest(Object task, int place) {
    return line(place).takeOldest(task, place);
  }

  /** Returns all the hand-offs of a place, for what is rarer than running a task. */
  TaskIndex allIn(int place) {
    return line(place).indexed();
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
