package io.tracer.converter.flow;

/** What a flow may leave out although the log has it. The calls beneath stay. */
public enum HiddenCalls {
  LIBRARIES,
  ACCESSORS,
  CONSTRUCTORS
}
