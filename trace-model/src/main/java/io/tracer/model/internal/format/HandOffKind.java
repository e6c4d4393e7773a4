package io.tracer.model.internal.format;

/** How work was handed to another thread, or to a later time. */
public enum HandOffKind {
  THREAD("thread", false),
  POOL("pool", false),
  TIMER("timer", false),
  FORK("fork", false),
  /** A CompletableFuture tries a stage each time that one of its inputs completes. */
  STAGE("stage", true),
  /** A suspending function goes on once after each suspension. */
  COROUTINE("coroutine", true);

  /** How a trace spells it. */
  public final String word;

  /** Whether the task can begin any number of times, until the trace says that it is over. */
  public final boolean repeats;

  HandOffKind(String word, boolean repeats) {
    this.word = word;
    this.repeats = repeats;
  }

  /** A word from a later release counts as a pool. */
  public static HandOffKind of(String word) {
    for (HandOffKind kind : values()) {
      if (kind.word.equals(word)) {
        return kind;
      }
    }
    return POOL;
  }
}
