package io.tracer.agent.follow.pending;

import io.tracer.agent.record.GuardedRecording;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.TaskStack;

/**
 * Takes what the hooks of one way of moving work report, and keeps its hand-offs within the budget.
 */
public abstract class Follower extends GuardedRecording {
  protected final PendingTasks pending;

  protected Follower(Recorder recorder, PendingTasks pending) {
    super(recorder);
    this.pending = pending;
  }

  @Override
  protected final TaskStack suspend() {
    TaskStack stack = super.suspend();
    if (pending.budget.isExceeded()) {
      recorder.forgottenTasks.addAndGet(pending.forgetOlder(stack));
    }
    return stack;
  }
}
