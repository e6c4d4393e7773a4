package io.tracer.agent.record.buffer;

import org.jspecify.annotations.Nullable;

/** A run of one thread's records. That thread appends, and the writer reads behind it. */
public final class Chunk {
  public final long[] words;

  /** Written after a release fence; read it before an acquire fence. */
  public int published;

  /** Set once nothing more will be published here. */
  public volatile @Nullable Chunk next;

  /** The pool's free list. */
  @Nullable Chunk nextFree;

  Chunk(int capacity) {
    words = new long[capacity];
  }
}
