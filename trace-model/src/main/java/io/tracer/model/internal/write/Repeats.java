package io.tracer.model.internal.write;

import io.tracer.model.internal.format.LineType;

/**
 * Marks the lines that a part of a run repeats from the parts before it. Each method marks the one
 * line of its kind that is written next, and returns the stamp to write it with.
 */
public final class Repeats {
  private final LineEncoder details;
  private final Stamps stamps;

  Repeats(LineEncoder details, Stamps stamps) {
    this.details = details;
    this.stamps = stamps;
  }

  public long thread(WrittenThread thread) {
    return mark(LineType.TB, stamps.last(), thread.id);
  }

  public long object(long id) {
    return mark(LineType.OA, stamps.last(), id);
  }

  /** The call's class must be loaded and its thread started, or they would take the stamp. */
  public long call(long began) {
    return mark(LineType.MN, stamps.last() + 1, began);
  }

  public long task(long task) {
    return mark(LineType.TS, stamps.last() + 1, task);
  }

  public long gap() {
    return mark(LineType.UT, stamps.last() + 1, 0);
  }

  /** Ends the opening, in which the running threads, calls and tasks are repeated. */
  public void endOpening(long stamp) {
    details.begin(LineType.RS, stamps.unique(stamp));
  }

  void type(WrittenClass type) {
    details.begin(LineType.CN, stamps.last());
    details.recurringText(LineType.CL.name());
    details.recurringText(type.name);
  }

  private long mark(LineType type, long stamp, long subject) {
    details.begin(LineType.CN, stamp);
    details.recurringText(type.name());
    details.number(subject);
    return stamp;
  }
}
