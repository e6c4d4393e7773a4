package io.tracer.agent.handoff;

import io.tracer.agent.record.TaskStack;
import java.lang.ref.ReferenceQueue;
import org.jspecify.annotations.Nullable;

/**
 * Hand-offs that will never run, mostly since their object was collected. They are found under
 * locks, where nothing can be recorded, and wait here for a thread that reports them.
 */
final class AbandonedTasks {
  final ReferenceQueue<Object> collectedSlots = new ReferenceQueue<>();

  private volatile @Nullable PendingTask first;

  synchronized void add(PendingTask gone) {
    gone.earlier = null;
    gone.later = first;
    first = gone;
  }

  /** Whoever adds a hand-off calls this, so that dead ones cannot outrun the housekeeper. */
  void dropSome(TaskStack stack) {
    PendingTask some = takeSome();
    if (some != null) {
      PendingTask.dropAll(stack, some);
      PendingTask.dropAll(stack, takeSome());
    }
  }

  /** Returns some of them, linked by {@link PendingTask#later}, or null if there are none. */
  @Nullable PendingTask takeSome() {
    PendingTask some = first == null ? null : takeAdded();
    for (Object slot; some == null && (slot = collectedSlots.poll()) != null; ) {
      some = ((TaskIndex.Slot) slot).takeAll();
    }
    return some;
  }

  private synchronized @Nullable PendingTask takeAdded() {
    PendingTask all = first;
    first = null;
    return all;
  }
}
