package io.tracer.agent.record.buffer;

/** Says whether a task can begin again after this run. */
public enum RunKind {
  /** The task is of a kind that runs once. */
  ONLY,
  /** The same, but the trace must show the run even if it is empty. */
  ONLY_AND_SHOWN,
  ONE_OF_MANY,
  /** The task is of a kind that repeats, and the trace must say that it is over. */
  LAST
}
