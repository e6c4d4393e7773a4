package io.tracer.agent.write.merge;

import static java.util.Objects.requireNonNull;

import io.tracer.agent.boot.Jvm;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.agent.record.buffer.Chunk;
import io.tracer.agent.record.buffer.ChunkPool;
import io.tracer.agent.record.buffer.RecordBuffer;
import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.write.segment.DefinedMethod;
import io.tracer.model.internal.write.WrittenThread;
import io.tracer.model.internal.write.WrittenValues;
import org.jspecify.annotations.Nullable;

/** The writer's place in one buffer. */
final class Cursor {
  /** Null for the notes, which belong to no thread. */
  final @Nullable ThreadProbe probe;

  WrittenThread thread;

  /** The values that wait for their event. */
  final WrittenValues values = new WrittenValues();

  /** Null until a hook describes one of its calls. */
  @Nullable WaitingAttributes attributes;

  /** The method of each open call. */
  DefinedMethod[] calls = {};

  /** The key of each one's object. */
  long[] receivers = {};

  /** For the calls that began in an earlier part, the stamp that they began with. */
  long[] firstStamps = {};

  final OpenTasks tasks = new OpenTasks();

  long[] words;
  int position;

  /** Up to where records are known to be published. */
  int available;

  boolean ended;

  /** How many events its thread has reported lost. */
  long lostEvents;

  private final RecordBuffer buffer;
  private Chunk chunk;

  Cursor(@Nullable ThreadProbe probe, RecordBuffer buffer) {
    this.probe = probe;
    this.thread = new WrittenThread(probe == null ? 0 : probe.threadId);
    this.buffer = buffer;
    this.chunk = requireNonNull(buffer.first);
    this.words = chunk.words;
  }

  /** Tells whether a record is there to read. */
  boolean hasRecord(ChunkPool pool) {
    return position < available || catchUp(pool);
  }

  /** Looks ahead, as far as records are known to be published. */
  boolean isKindAt(int at, int kind) {
    return at < available && Records.kind(words[at + 1]) == kind;
  }

  long stamp() {
    return words[position];
  }

  private boolean catchUp(ChunkPool pool) {
    while (true) {
      // In this order: either signal means that the count read after it is final.
      Chunk next = chunk.next;
      boolean wantsRewind = buffer.wantsRewind;
      available = chunk.published;
      Jvm.acquireFence();
      if (position < available) {
        return true;
      }
      if (next == null) {
        if (wantsRewind && chunk.next == null) {
          chunk.published = 0;
          position = 0;
          available = 0;
          buffer.wantsRewind = false;
        }
        return false;
      }
      pool.recycle(chunk);
      chunk = next;
      words = next.words;
      position = 0;
    }
  }
}
