package io.tracer.agent.handoff;

import org.jspecify.annotations.Nullable;

/** Finds hand-offs by their object alone, under one of several locks. */
final class StripedTaskIndex {
  private static final int STRIPE_BITS = 4;

  private final TaskIndex[] stripes = new TaskIndex[1 << STRIPE_BITS];

  /** Many programs never use a given index, and then need not look at each stripe. */
  private volatile boolean wasUsed;

  StripedTaskIndex(TaskBudget budget) {
    for (int i = 0; i < stripes.length; i++) {
      stripes[i] = budget.newIndex();
    }
  }

  /** Buckets go by a hash's low bits, so stripes go by a mix of all. */
  TaskIndex of(Object task) {
    if (!wasUsed) {
      wasUsed = true;
    }
    return stripes[(System.identityHashCode(task) * 0x9e3779b9) >>> (Integer.SIZE - STRIPE_BITS)];
  }

  /** Asking this first spares an object its first identity hash, which is a call into the JVM. */
  boolean isEmpty() {
    if (!wasUsed) {
      return true;
    }
    for (TaskIndex stripe : stripes) {
      if (!stripe.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  @Nullable PendingTask takeOldest(Object task, int place) {
    return isEmpty() ? null : of(task).takeOldest(task, place);
  }
}
