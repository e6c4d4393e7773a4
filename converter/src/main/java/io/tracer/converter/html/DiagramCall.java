package io.tracer.converter.html;

import io.tracer.converter.behaviour.ObservedCall;
import org.jspecify.annotations.Nullable;

/** Where a call stands in the sequence diagram of its case, until it has settled. */
final class DiagramCall {
  final ObservedCall observed;
  final @Nullable DiagramCall parent;

  /** Its place among the calls and catches of its case, from 1. */
  long ordinal;

  /** Its place among the calls and catches of its parent, from 0; or -1 if it was handed off. */
  long position;

  /** Counts the calls and catches directly inside it. */
  long positions;

  /** Counts the calls that it handed off. */
  long handedOffCalls;

  /** The longest time of any call beneath it. One that was handed off can outlast this call. */
  long longestBeneath;

  /** Whether the sequence diagram prefers it, for an exception in or beneath it. */
  boolean notable;

  DiagramCall(ObservedCall observed, @Nullable DiagramCall parent) {
    this.observed = observed;
    this.parent = parent;
  }
}
