package io.tracer.model;

import org.jspecify.annotations.Nullable;

/** One invocation of a method, shared by all of its events. */
public interface Call {
  /** Returns a number that is unique in the trace; calls count from 1 in the order they start. */
  long number();

  /** Returns the method. */
  MethodInfo method();

  /** Returns the id of {@code this}, or 0 if there is none or it was not recorded. */
  long objectId();

  /** Returns the stamp at which the call started. */
  long startStamp();

  /** Returns the innermost traced call around this one, or null. */
  @Nullable Call caller();
}
