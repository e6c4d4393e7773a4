package io.tracer.agent.follow.pending;

import io.tracer.agent.record.SharedTask;
import io.tracer.agent.record.TaskDrops;
import io.tracer.agent.record.TaskStack;
import org.jspecify.annotations.Nullable;

/** Keeps a shared task going for as long as an object, such as a subscriber, may still need it. */
public final class HeldTask extends PendingTask {
  private @Nullable SharedTask held;

  /** Takes over one hold on the task. */
  public HeldTask(
      TaskStack stack, Object holder, int place, SharedTask held, AbandonedTasks abandoned) {
    super(holder, place, held.number, held.since, stack.thread, abandoned);
    this.held = held;
    requester = held.requester;
  }

  /** Returns null once it is forgotten. */
  public @Nullable SharedTask task() {
    return held;
  }

  @Override
  public void letGo(TaskDrops drops) {
    if (held != null) {
      held.release(drops);
    }
  }

  @Override
  protected long forget() {
    held = null;
    return super.forget();
  }
}
