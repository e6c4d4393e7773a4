package io.tracer.converter.log;

import java.util.Locale;

/** What one case stands for. */
public enum CaseKind {
  /**
   * No case is of this kind: each is a request, message, test or job, or what a thread has left.
   */
  AUTO,
  THREAD,
  CALL,
  OBJECT,
  RUN,
  REQUEST,
  TEST,
  MESSAGE,
  JOB;

  /** Tells whether a case is one piece of work that ends, with all beneath it. */
  public boolean isOfOneCall() {
    return this == CALL || hasOutcome();
  }

  /** Tells whether a log of this kind has cases that end, and so follows work by default. */
  public boolean hasCasesThatEnd() {
    return this == AUTO || isOfOneCall();
  }

  public boolean hasOutcome() {
    return this == REQUEST || this == TEST || this == MESSAGE || this == JOB;
  }

  /** Tells whether a log of this kind can have cases of that one. */
  public boolean takes(CaseKind other) {
    return this == other || (this == AUTO && (other == THREAD || other.hasOutcome()));
  }

  /** Returns it as the option {@code --case} and the attribute {@code kind} spell it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
