package io.tracer.agent.follow.pending;

import org.jspecify.annotations.Nullable;

/** Finds hand-offs by their object alone, under one of several locks. */
public final class StripedTaskIndex<T extends PendingTask> {
  private static final int STRIPE_BITS = 4;

  @SuppressWarnings("unchecked")
  private final TaskIndex<T>[] stripes = (TaskIndex<T>[]) new TaskIndex<?>[1 << STRIPE_BITS];

  /** Many programs never use a given index, and then need not look at each stripe. */
  private volatile boolean wasUsed;

  public StripedTaskIndex(TaskBudget budget) {
    for (int i = 0; i < stripes.length; i++) {
      stripes[i] = budget.newIndex();
    }
  }

  /** Buckets go by a hash's low bits, so stripes go by a mix of all. */
  public TaskIndex<T> of(Object task) {
    if (!wasUsed) {
      wasUsed = true;
    }
    return stripes[(System.identityHashCode(task) * 0x9e3779b9) >>> (Integer.SIZE - STRIPE_BITS)];
  }

  /** Asking this first spares an object its first identity hash, which is a call into the JVM. */
  public boolean isEmpty() {
    if (!wasUsed) {
      return true;
    }
    for (TaskIndex<T> stripe : stripes) {
      if (!stripe.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  public @Nullable T takeOldest(Object task, int place) {
    return isEmpty() ? null : of(task).takeOldest(task, place);
  }
}
