package io.tracer.model.internal.read;

import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.format.LinkSide;
import org.jspecify.annotations.Nullable;

/**
 * Hears of work that moves between threads. The reader calls it from {@code next()}, after every
 * earlier event has been returned and before any later one.
 */
public interface TaskListener {
  /** The task of a run that nobody handed off from traced code, such as a periodic one. */
  long NOBODYS = 0;

  /**
   * Comes just before the hand-off of a request.
   *
   * @param call a number that no call has
   * @param tracerNanos how long its thread has worked for the tracer until now
   */
  default void requestArrives(long call, @Nullable String threadName, long tracerNanos) {}

  /** The thread hands off a task, whose number is new. */
  void handedOff(long stamp, long threadId, long task, HandOffKind kind);

  /**
   * The thread now works for this task, and no longer for the calls and tasks that it has open.
   *
   * @param waitedNanos the time that the task spent in a queue, or 0
   */
  void began(long stamp, long threadId, long task, long waitedNanos);

  /** The task that the thread began last has ended. */
  void ended(long stamp, long threadId);

  /** The task will not begin, or not again. */
  void dropped(long stamp, long task);

  /** The agent has given up on the task, which may run unseen. */
  default void forgotten(long stamp, long task) {
    dropped(stamp, task);
  }

  /** The request or test that is this task has an attribute. The last value of a key holds. */
  default void described(long request, CallAttribute attribute) {}

  /** The server has answered the request that is this task. */
  default void answered(long stamp, long request) {}

  /** The thread says something about an end of a request or message between processes. */
  default void linked(long stamp, long threadId, long step, LinkSide side, String text) {}

  /** A part of the run is missing here, so any task that has not begun may have run unseen. */
  default void partsMissing() {}
}
