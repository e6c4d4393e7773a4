package io.tracer.converter.calls;

/** How a call ended. */
public enum Outcome {
  RETURNED,
  THREW,
  /** It was still running when the trace ended, or when a missing part of the run began. */
  OPEN
}
