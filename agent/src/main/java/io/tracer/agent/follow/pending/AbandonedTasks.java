package io.tracer.agent.follow.pending;

import io.tracer.agent.record.TaskStack;
import java.lang.ref.ReferenceQueue;
import org.jspecify.annotations.Nullable;

/** The hand-offs that will never run, mostly since their object was collected. */
public final class AbandonedTasks {
  final ReferenceQueue<Object> queue = new ReferenceQueue<>();

  /** Whoever adds a hand-off drops up to two, so that dead ones cannot outrun the housekeeper. */
  public void dropSome(TaskStack stack) {
    PendingTask gone;
    for (int left = 2; left > 0 && (gone = take()) != null; left--) {
      gone.letGo(stack);
    }
  }

  public @Nullable PendingTask take() {
    for (PendingTask gone; (gone = (PendingTask) queue.poll()) != null; ) {
      if (gone.finishOnce()) {
        return gone;
      }
      gone.finish();
    }
    return null;
  }
}
