package io.tracer.agent.record;

import io.tracer.model.internal.format.HandOffKind;
import org.jspecify.annotations.Nullable;

/** What a thread knows of one task that it is running. Frames are used again. */
public final class TaskFrame extends StateHolder {
  /** The task's number. */
  public long task;

  /** Whom the task works for, if the agent knows. */
  public @Nullable Requester requester;

  /** The task itself, if it is shared. */
  public @Nullable SharedTask shared;

  /** The identity hash of the callback whose run this is, or 0. */
  public int subject;

  /** Whether this is the whole life of a thread. */
  public boolean isThread;

  /** Whether that thread runs a library's code, and so may serve others than its starter. */
  public boolean isLibraryThread;

  /** Whether it has handed off work. */
  public boolean hasGiven;

  /** {@code TEST} or {@code JOB} if this is a whole one, whose requester ends with it. */
  @Nullable HandOffKind wholeRun;

  /** How many calls were open when it began. */
  int callDepth;

  int outerFloor;
  boolean outerSkipping;

  public boolean worksForRequest() {
    return requester != null && requester.request() != null;
  }

  /** Tells whether this is a server's own turn on a request, and no task that came of it. */
  public boolean isTurnOfRequest() {
    return shared != null && requester != null && requester.request() == shared;
  }

  /** Forgets what was done in it. */
  public void startAnew() {
    hasGiven = false;
    states = null;
  }

  void clear() {
    if (wholeRun != null && requester != null) {
      requester.isOver = true;
    }
    task = 0;
    subject = 0;
    requester = null;
    shared = null;
    wholeRun = null;
    isThread = false;
    isLibraryThread = false;
    hasGiven = false;
    states = null;
  }
}
