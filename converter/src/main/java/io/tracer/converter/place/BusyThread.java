package io.tracer.converter.place;

import org.jspecify.annotations.Nullable;

/** A thread that is inside a call or a task. */
final class BusyThread extends ThreadTable.Entry {
  @Nullable PlacedCall top;

  /** The innermost that decides where calls go. */
  @Nullable TaskRun run;

  /** The run that is known to be a worker's, and serves the items that it takes. */
  private @Nullable TaskRun servingRun;

  /** How many runs inside that one are passed over, and leave their calls where they are. */
  int passedOver;

  /** On a thread that a library has started: how often it has called own code. */
  int callbacks;

  BusyThread(long id) {
    super(id);
  }

  long innermostNumber() {
    return top == null ? 0 : top.number();
  }

  /** Returns what a call or a hand-off would now stand beneath. */
  Placement current() {
    Placement at =
        run != null && (top == null || top.number() <= run.lastCallBefore())
            ? run.top()
            : top == null ? Placement.NOWHERE : top.placement();
    return at.inCase() != null && at.inCase().isCut ? Placement.NOWHERE : at;
  }

  @SuppressWarnings("ReferenceEquality") // Two runs may be equal in all their fields.
  boolean isServing() {
    return servingRun == run;
  }

  void beginServing() {
    servingRun = run;
  }

  boolean isIdle() {
    return top == null && run == null && passedOver == 0;
  }

  void begin(PendingTasks.@Nullable Task task, long waitedNanos) {
    run = new TaskRun(task, waitedNanos, innermostNumber(), run, passedOver);
    passedOver = 0;
  }

  /** Returns the task of the run that ends, if it had one. */
  PendingTasks.@Nullable Task end() {
    TaskRun ended = run;
    if (passedOver > 0 || ended == null) {
      passedOver = Math.max(0, passedOver - 1);
      return null;
    }
    run = ended.interrupted();
    passedOver = ended.passedOverBefore();
    return ended.task();
  }

  /** Takes the rest of the current run out of its case, and returns its task. */
  PendingTasks.@Nullable Task disown() {
    TaskRun old = run;
    if (old == null) {
      return null;
    }
    boolean wasServing = isServing();
    // Calls that are open by now, such as a loop itself, must not pass the old case on.
    run = new TaskRun(null, 0, innermostNumber(), old.interrupted(), old.passedOverBefore());
    servingRun = wasServing ? run : servingRun;
    return old.task();
  }
}
