package io.tracer.agent.follow.pending;

import io.tracer.agent.record.buffer.Heap;
import io.tracer.agent.record.buffer.Records;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Keeps the indexes of hand-offs within a share of the heap. A queue may drop tasks unseen, and the
 * application may hold on to them, so beyond that share the oldest are forgotten.
 */
public final class TaskBudget {
  private static final int LIMIT = Heap.entriesInShare(16, PendingTask.BYTES);

  private static final int MAX_ROUNDS = 8;

  /** How many hand-offs the indexes hold. */
  final AtomicInteger used = new AtomicInteger();

  private final int limit;
  private TaskIndex<?>[] indexes = {};
  private TaskLine<?>[] lines = {};

  /** Sums up hand-offs, so that their mean age can divide them. */
  static final class Ages {
    final long now = System.nanoTime();
    double sum;
    long count;
  }

  /** An array, since a test may have mocked the JDK's lists. */
  static final class TaskNumbers {
    long[] all = new long[16];
    int size;

    void add(long number) {
      if (size == all.length) {
        long[] more = new long[2 * size];
        System.arraycopy(all, 0, more, 0, size);
        all = more;
      }
      if (number > Records.NOBODYS_TASK) {
        all[size++] = number;
      }
    }
  }

  public TaskBudget() {
    this(LIMIT);
  }

  TaskBudget(int limit) {
    this.limit = limit;
  }

  /** Call before the recording starts. */
  public <T extends PendingTask> TaskIndex<T> newIndex() {
    TaskIndex<T> added = new TaskIndex<>(this);
    indexes = Arrays.copyOf(indexes, indexes.length + 1);
    indexes[indexes.length - 1] = added;
    return added;
  }

  /**
   * Has the line indexed before anything is forgotten, so that an object's hand-offs stay in order.
   */
  public void includes(TaskLine<?> line) {
    lines = Arrays.copyOf(lines, lines.length + 1);
    lines[lines.length - 1] = line;
  }

  public boolean isExceeded() {
    return used.get() > limit;
  }

  /**
   * Forgets the older hand-offs, and returns their numbers. Nothing can be recorded under a lock.
   */
  synchronized TaskNumbers forgetOlder() {
    TaskNumbers forgotten = new TaskNumbers();
    if (!isExceeded()) {
      return forgotten;
    }
    for (TaskLine<?> line : lines) {
      line.indexOlderThan(Long.MAX_VALUE);
    }
    // A few very old ones pull the mean back, so that one round may free little. The last two take
    // all.
    for (int round = 1; round <= MAX_ROUNDS && used.get() > limit - limit / 4; round++) {
      Ages ages = new Ages();
      for (TaskIndex<?> index : indexes) {
        index.addAges(ages);
      }
      long upTo =
          round > MAX_ROUNDS - 2 ? Long.MAX_VALUE : ages.now - (long) (ages.sum / ages.count);
      for (TaskIndex<?> index : indexes) {
        index.forgetUpTo(upTo, ages.now, forgotten);
      }
    }
    return forgotten;
  }
}
