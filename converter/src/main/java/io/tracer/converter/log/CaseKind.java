package io.tracer.converter.log;

/** What one case stands for. */
public enum CaseKind {
  THREAD,
  CALL,
  OBJECT,
  RUN,
  REQUEST,
  TEST,
  MESSAGE;

  /** Tells whether a case is one call with all beneath it. */
  public boolean isOfOneCall() {
    return this == CALL || this == REQUEST || this == TEST || this == MESSAGE;
  }
}
