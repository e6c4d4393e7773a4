package io.tracer.converter.html;

import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.LogEvent;
import org.jspecify.annotations.Nullable;

/** A call under way, and then just ended. */
final class Frame {
  final @Nullable Frame caller;
  final LogEvent start;
  final MethodStats method;

  /** Whether the same method is under way further out on this thread. */
  final boolean recursive;

  /** The calls it has made. */
  final Run run;

  /** Null below the flame graph's depth. */
  CallTree.@Nullable Node node;

  /** Its place among the calls and catches of its case, from 1. */
  long ordinal;

  /** Its place among the calls and catches of its caller, from 0. */
  long position;

  /** Whether the sequence diagram prefers it, for an exception in or beneath it. */
  boolean notable;

  /** Stays null if the trace ended first. */
  @Nullable LogEvent end;

  long duration;

  Frame(@Nullable Frame caller, LogEvent start, MethodStats method, boolean recursive) {
    this.caller = caller;
    this.start = start;
    this.method = method;
    this.recursive = recursive;
    this.run = new Run(method, start.stamp());
  }

  boolean threw() {
    return end != null && end.kind() == EventKind.THROWS;
  }

  long endStamp() {
    return start.stamp() + duration;
  }

  long selfTime() {
    return duration - run.timeInCalls;
  }
}
