package io.tracer.model.internal.format;

import org.jspecify.annotations.Nullable;

/**
 * What the agent has learned of a task, often only after a run of it. It holds for all its runs.
 */
public enum TaskFact {
  /** Whoever took this item serves its queue, and did not take it in the course of other work. */
  SERVED("served"),
  /** One method of this callback has run more than once. */
  REPEATED("repeated"),
  /** Several requests, tests or jobs use this callback, so a run is that of whoever fires it. */
  SHARED("shared"),
  /** Others have left the very same callback, and a run of this task may have been theirs. */
  CONTESTED("contested"),
  /** An exception, which is the fact's subject, has ended a run of this task. */
  THREW("threw");

  /** How a trace spells it. */
  public final String word;

  TaskFact(String word) {
    this.word = word;
  }

  /** Returns null for a word from a later release. */
  public static @Nullable TaskFact of(String word) {
    for (TaskFact fact : values()) {
      if (fact.word.equals(word)) {
        return fact;
      }
    }
    return null;
  }
}
