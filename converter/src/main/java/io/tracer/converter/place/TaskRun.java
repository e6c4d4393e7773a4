package io.tracer.converter.place;

import io.tracer.converter.log.Handoff;
import io.tracer.model.internal.format.HandOffKind;
import org.jspecify.annotations.Nullable;

/**
 * One run of a task on a thread.
 *
 * @param task null if it belongs to no case
 * @param lastCallBefore the thread's calls up to this number began before the run, and are no part
 *     of it
 * @param interrupted the run that the thread returns to afterwards
 * @param passedOverBefore how many runs between that one and this are passed over
 */
record TaskRun(
    PendingTasks.@Nullable Task task,
    long waitedNanos,
    long lastCallBefore,
    @Nullable TaskRun interrupted,
    int passedOverBefore) {

  /** Returns what the run's outermost calls stand beneath. */
  Placement top() {
    if (task == null) {
      return new Placement(null, null, 0, 0, 0, false, false, false, this);
    }
    if (task.isWholeCase()) {
      return task.origin;
    }
    Placement from = task.origin;
    return new Placement(
        from.inCase(),
        is(HandOffKind.LINK) ? null : from.request(),
        from.depth(),
        from.keptCall(),
        from.removes() + 1,
        true,
        from.linked() || is(HandOffKind.LINK),
        from.loading(),
        this);
  }

  /** Tells whether this is the whole life of a thread that a case has started. */
  boolean isStartedThread() {
    return is(HandOffKind.THREAD) || is(HandOffKind.LIBRARY_THREAD);
  }

  boolean is(HandOffKind kind) {
    return task != null && task.kind == kind;
  }

  /** Returns null if no kept call stands above the task. */
  @Nullable Handoff handoff() {
    return task == null || !task.isAnnounced()
        ? null
        : new Handoff(task.id, task.origin.keptCall(), task.stamp, task.threadId, waitedNanos);
  }
}
