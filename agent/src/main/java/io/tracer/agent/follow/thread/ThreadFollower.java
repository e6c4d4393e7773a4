package io.tracer.agent.follow.thread;

import io.tracer.agent.boot.ThreadEvents;
import io.tracer.agent.follow.pending.Follower;
import io.tracer.agent.follow.pending.PendingTasks;
import io.tracer.agent.record.Guarded;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.RunKeys;

/** Begins the tests and jobs of a thread, and ends its tasks. */
public final class ThreadFollower extends Follower implements ThreadEvents {
  public ThreadFollower(Recorder recorder, PendingTasks pending) {
    super(recorder, pending);
  }

  @Override
  @Guarded
  public int jobBegins() {
    return suspend().beginJob();
  }

  @Override
  @Guarded
  public int testBegins(String name) {
    return suspend().beginTest(new CallAttribute(RunKeys.TEST_NAME, name, false));
  }

  @Override
  @Guarded
  public void testJudged(String status) {
    suspend().describeTest(new CallAttribute(RunKeys.TEST_STATUS, status, false));
  }

  @Override
  @Guarded
  public int detach() {
    return ++suspend().detached;
  }

  @Override
  public void reattach(int detached) {
    TaskStack stack = detached == 0 ? null : recorder.tasksIfAny();
    if (stack != null) {
      stack.detached = detached - 1;
    }
  }

  @Override
  @Guarded
  public int nobodysWorkBegins() {
    return suspend().beginForNobody();
  }

  @Override
  @Guarded
  public void virtualThreadStarts(Thread thread) {
    if (suspend().hasOwner()) {
      recorder.introduceStarting(thread, recorder.currentProbe());
    }
  }

  @Override
  public int mark() {
    TaskStack stack = recorder.tasksIfAny();
    return stack == null ? 1 : stack.token();
  }

  @Override
  public void end(int token) {
    TaskStack stack = recorder.tasksIfAny();
    if (stack != null && token < stack.token()) {
      endDownTo(token);
    }
  }

  @Guarded
  private void endDownTo(int token) {
    suspend().endDownTo(token);
  }
}
