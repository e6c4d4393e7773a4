package io.tracer.agent.record.buffer;

import io.tracer.model.internal.jit.DontInline;
import org.jspecify.annotations.Nullable;

/** Hands out chunks, and makes threads wait while the writer lags by more than a fixed amount. */
public final class ChunkPool {
  static final int SMALLEST_WORDS = 16;
  private static final int LARGEST_WORDS = 4096;
  private static final int WORDS_PER_CACHE_LINE = 8;

  /** What all threads together may aim to hold in chunks that are not yet full. */
  private static final int OPEN_WORDS = smaller(512 * 1024, Heap.entriesInShare(32, Long.BYTES));

  private final long backlogLimit =
      Math.min(16 << 20, Runtime.getRuntime().maxMemory() / 32) / Long.BYTES;

  /** How many threads have a buffer. */
  public volatile int threads;

  public final Turnstile turnstile = new Turnstile();

  /** The words in full chunks that the writer has yet to read. */
  private volatile long backlog;

  public volatile boolean closed;

  /** The writer's current round writes only records that are stamped before this. */
  public volatile long cutoff = Records.NO_STAMP;

  private @Nullable Chunk free;

  /** Tells whether a waiting thread could go on for a while. */
  public boolean hasRoom() {
    return backlog < backlogLimit - backlogLimit / 16;
  }

  /** Tells whether enough has piled up to be worth waking the writer. */
  public boolean hasWork() {
    return backlog >= backlogLimit / 8;
  }

  /** Tells whether threads will soon have to wait, or already do. */
  public boolean isFarBehind() {
    return backlog > backlogLimit / 2;
  }

  public synchronized void recycle(Chunk chunk) {
    backlog -= chunk.words.length;
    if (chunk.words.length == LARGEST_WORDS) {
      chunk.published = 0;
      chunk.next = null;
      chunk.nextFree = free;
      free = chunk;
    }
  }

  public synchronized void close() {
    closed = true;
    free = null;
  }

  /** Returns after one of the writer's turns. */
  public void awaitWriter() {
    synchronized (turnstile.queue) {
      turnstile.awaitTurn();
    }
  }

  /** Waits while the writer lags too far behind, and returns for how many nanoseconds. */
  @DontInline
  long awaitRoom() {
    if (backlog <= backlogLimit) {
      return 0;
    }
    long start = System.nanoTime();
    synchronized (turnstile.queue) {
      do { // At least once, so that one thread passes with each turn.
        turnstile.awaitTurn();
      } while (backlog > backlogLimit && !closed);
    }
    return System.nanoTime() - start;
  }

  /**
   * Returns the chunk to follow a full one. Busy threads get larger chunks, as far as their number
   * allows. Returns null if there is no memory for one.
   */
  @DontInline
  @Nullable Chunk follow(Chunk full, int neededWords, boolean mayWait) {
    if (hasWork()) {
      turnstile.wakeWriter();
    }
    int share = larger(4 * SMALLEST_WORDS, OPEN_WORDS / larger(1, threads));
    int words = smaller(smaller(2 * full.words.length, LARGEST_WORDS), share);
    Chunk next = words == LARGEST_WORDS ? takeFree() : null;
    if (next == null) {
      boolean canRewind = mayWait && neededWords <= full.words.length;
      if (canRewind && Heap.isExhausted()) {
        return null;
      }
      try {
        next = new Chunk(larger(words, neededWords));
      } catch (OutOfMemoryError heapFull) {
        Heap.noteExhausted();
        if (canRewind) {
          return null;
        }
        throw heapFull;
      }
    } else {
      fetchIntoCache(next.words);
    }
    synchronized (this) {
      backlog += full.words.length;
    }
    return next;
  }

  private synchronized @Nullable Chunk takeFree() {
    Chunk chunk = free;
    if (chunk != null) {
      free = chunk.nextFree;
      chunk.nextFree = null;
    }
    return chunk;
  }

  /**
   * The writer's core has read this chunk last. Fetched in one go, the cache misses overlap. One by
   * one, each would stall the application's next lock, which waits for all earlier writes.
   */
  private static void fetchIntoCache(long[] words) {
    for (int i = 0; i < words.length; i += WORDS_PER_CACHE_LINE) {
      words[i] = 0;
    }
  }

  /** A test may have mocked {@code Math}. */
  private static int larger(int a, int b) {
    return a > b ? a : b;
  }

  private static int smaller(int a, int b) {
    return a < b ? a : b;
  }
}
