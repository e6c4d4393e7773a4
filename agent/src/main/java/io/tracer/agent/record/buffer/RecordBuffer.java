package io.tracer.agent.record.buffer;

import io.tracer.agent.boot.Jvm;
import io.tracer.model.internal.facts.CallAttribute;
import org.jspecify.annotations.Nullable;

/**
 * A queue of records with one producer. Call {@link #reserve} and then append: a record is either
 * published whole or, if the stack overflows on the way, not at all.
 */
public final class RecordBuffer {
  static final int MAX_TEXT_LENGTH = 2000;

  private final ChunkPool pool;
  private final boolean mayWait;
  private Chunk chunk = new Chunk(ChunkPool.SMALLEST_WORDS);
  private long wordsBefore;

  /** Where the writer starts. It clears this, or the chain would keep every chunk alive. */
  public @Nullable Chunk first = chunk;

  /** Asks the writer to hand back the current chunk once it has read it, as no other can be had. */
  public volatile boolean wantsRewind;

  public RecordBuffer(ChunkPool pool, boolean mayWait) {
    this.pool = pool;
    this.mayWait = mayWait;
  }

  /** Returns a number that changes with each record. */
  public long position() {
    return wordsBefore + chunk.published;
  }

  public boolean hasRoom(int words) {
    Chunk current = chunk;
    return current.published + words <= current.words.length;
  }

  /** May wait for the writer and run JDK code. */
  public void reserve(int words) {
    if (hasRoom(words)) {
      return;
    }
    wordsBefore += chunk.published;
    if (pool.closed && words <= chunk.words.length) {
      chunk.published = 0; // Nobody reads any more.
      return;
    }
    long waited = mayWait ? pool.awaitRoom() : 0;
    Chunk next = pool.follow(chunk, waited == 0 ? words : words + 3, mayWait);
    if (next == null) {
      rewind();
      return;
    }
    Chunk full = chunk;
    try {
      chunk = next;
      full.next = next;
    } catch (Throwable stopped) {
      // Thread.stop can land between the two, and the writer would then never see the new chunk.
      chunk = next;
      full.next = next;
      throw stopped;
    }
    if (waited != 0) {
      appendTracerTime(waited);
    }
  }

  /**
   * Returns a stamp for a record that must follow another thread's, without reading the clock. The
   * writer's current round may have missed that other record, so this one is left to the next.
   */
  public long stampAfter(long other) {
    long cutoff = pool.cutoff;
    return other < cutoff ? cutoff : other + 1;
  }

  /** Needs room for three words. */
  public void appendTracerTime(long nanos) {
    append(System.nanoTime(), Records.header(Records.TRACER_TIME, 0, 0), nanos);
  }

  public void append(long stamp, long header) {
    Chunk current = chunk;
    int at = current.published;
    current.words[at] = stamp;
    current.words[at + 1] = header;
    Jvm.releaseFence();
    current.published = at + 2;
  }

  public void append(long stamp, long header, long word) {
    Chunk current = chunk;
    int at = current.published;
    current.words[at] = stamp;
    current.words[at + 1] = header;
    current.words[at + 2] = word;
    Jvm.releaseFence();
    current.published = at + 3;
  }

  public void append(long stamp, long header, long first, long second) {
    Chunk current = chunk;
    int at = current.published;
    current.words[at] = stamp;
    current.words[at + 1] = header;
    current.words[at + 2] = first;
    current.words[at + 3] = second;
    Jvm.releaseFence();
    current.published = at + 4;
  }

  /** Reserves for itself. */
  public void appendDroppedTask(long task) {
    if (task > Records.NOBODYS_TASK) {
      reserve(3);
      append(
          System.nanoTime(),
          Records.header(Records.TASK_DROPPED, 0, 0),
          task & ~Records.OUTSIDE_TRIGGERS);
    }
  }

  /** Reserves for itself. */
  public void appendWords(long stamp, long header, long[] words) {
    reserve(2 + words.length);
    Chunk current = chunk;
    int at = current.published;
    current.words[at] = stamp;
    current.words[at + 1] = header;
    System.arraycopy(words, 0, current.words, at + 2, words.length);
    Jvm.releaseFence();
    current.published = at + 2 + words.length;
  }

  /** Reserves for itself. Copying keeps the application's strings out of the backlog. */
  public void appendText(String text, int classId) {
    appendCharacters(Records.TEXT, text, classId);
  }

  /** Reserves for itself. */
  public void appendAttribute(CallAttribute attribute) {
    int keyLength = attribute.key.length();
    appendCharacters(
        Records.ATTRIBUTE,
        attribute.key.concat(attribute.value),
        attribute.isNumber ? -keyLength : keyLength);
  }

  private void appendCharacters(int kind, String text, int b) {
    int length = text.length() < MAX_TEXT_LENGTH ? text.length() : MAX_TEXT_LENGTH;
    int size = 2 + Records.wordsForText(length);
    reserve(size);
    Chunk current = chunk;
    int at = current.published;
    current.words[at] = Records.NO_STAMP;
    current.words[at + 1] = Records.header(kind, length, b);
    long word = 0;
    for (int i = 0; i < length; i++) {
      word = (i % 4 == 0 ? 0 : word) | ((long) text.charAt(i) << (16 * (i % 4)));
      current.words[at + 2 + i / 4] = word;
    }
    Jvm.releaseFence();
    current.published = at + size;
  }

  public void appendThreadName(long stamp, long threadId, String name) {
    appendText(name, Records.NO_CLASS);
    reserve(3);
    append(stamp, Records.header(Records.THREAD_NAMED, 0, 0), threadId);
  }

  private void rewind() {
    Error stopped = null;
    wantsRewind = true;
    synchronized (pool.turnstile.queue) {
      // Leaving early would race with the writer for the chunk.
      while (wantsRewind && !pool.closed) {
        try {
          pool.turnstile.awaitTurn();
        } catch (StackOverflowError tooDeep) {
          // Spins instead.
        } catch (Error fromThreadStop) {
          stopped = fromThreadStop;
        }
      }
    }
    chunk.published = 0;
    if (stopped != null) {
      throw stopped;
    }
  }
}
