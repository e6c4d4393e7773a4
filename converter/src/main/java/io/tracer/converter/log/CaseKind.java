package io.tracer.converter.log;

/** What one case stands for. */
public enum CaseKind {
  THREAD,
  CALL,
  OBJECT,
  RUN
}
