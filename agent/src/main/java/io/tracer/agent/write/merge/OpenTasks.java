package io.tracer.agent.write.merge;

import java.util.Arrays;

/** The tasks that a thread has begun and not ended, outermost first, as the writer sees them. */
final class OpenTasks {
  private static final long[] NONE = {};

  /** For each, its number and then how many calls were open when it began. */
  private long[] tasks = NONE;

  private int size;

  int size() {
    return size;
  }

  long number(int index) {
    return tasks[2 * index];
  }

  int callDepth(int index) {
    return (int) tasks[2 * index + 1];
  }

  void push(long number, int callDepth) {
    if (2 * size == tasks.length) {
      tasks = Arrays.copyOf(tasks, Math.max(2, 4 * size));
    }
    tasks[2 * size] = number;
    tasks[2 * size++ + 1] = callDepth;
  }

  void pop() {
    size--;
  }
}
