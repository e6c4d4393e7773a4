package io.tracer.converter.log;

import org.jspecify.annotations.Nullable;

/** Says how calls on different threads belong together. Only logs that follow tasks have these. */
public sealed interface TaskStep extends CaseStep {
  /**
   * A task is handed off.
   *
   * @param within 0 if the origin is the thread's innermost call. Otherwise the origin is that of
   *     the task with this id, which is running. If it is negative, the task is the work on the
   *     request whose call has the opposite number, and its calls are that request's own.
   */
  record HandedOff(long task, long stamp, long threadId, long within) implements TaskStep {}

  /**
   * The very next step is a call that belongs to a task, and not to the calls open on its thread.
   *
   * @param handoff null if no call of this case stands above the task
   */
  record NextCallFollows(@Nullable Handoff handoff) implements TaskStep {}

  /** A task that was handed off is over, or will never run. */
  record Released(long task) implements TaskStep {}
}
