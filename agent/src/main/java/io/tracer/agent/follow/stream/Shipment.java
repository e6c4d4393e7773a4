package io.tracer.agent.follow.stream;

import io.tracer.agent.record.SharedTask;
import io.tracer.agent.record.TaskStack;
import org.jspecify.annotations.Nullable;

/** The items that one call has put into a queue one after the other. They share a task. */
public final class Shipment {
  public final SharedTask task;

  /** The identity hash of its first item. The others are only counted. */
  final int firstItem;

  final int thread;

  /** See {@link TaskStack#callMark}. */
  private final long callMark;

  /** Only the sender's thread writes this. */
  int sent = 1;

  int taken;
  @Nullable Shipment next;

  Shipment(TaskStack stack, SharedTask task, Object firstItem) {
    this.task = task;
    this.firstItem = System.identityHashCode(firstItem);
    this.thread = stack.thread;
    this.callMark = stack.callMark();
  }

  /** Tells whether the thread is still in the call that has sent it. */
  boolean isFromCurrentCall(TaskStack stack) {
    return thread == stack.thread && callMark == stack.callMark();
  }
}
