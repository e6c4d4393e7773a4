package io.tracer.agent.record.identity;

import io.tracer.agent.boot.Jvm;
import io.tracer.agent.record.buffer.RecordBuffer;
import io.tracer.agent.record.buffer.Records;
import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import org.jspecify.annotations.Nullable;

/**
 * An object's id. Phantom, since a weak reference would be cleared before the object's finalizer.
 */
public final class ObjectEntry extends PhantomReference<Object> implements Referring {
  /**
   * Before Java 16 there is no harmless way to ask whether a reference is cleared. Reading it keeps
   * the object alive while G1 marks, and early Java 8 never clears it. A queue tells instead.
   */
  public static final boolean QUEUED = Jvm.VERSION < 16;

  /** Its id and class; see {@link Records#objectKey}. */
  public long key;

  final int hash;

  /**
   * Whether the trace has its OA. An object that was only ever a value has an id but no OA. Read it
   * before an acquire fence.
   */
  public boolean announced;

  /** Set when it comes out of the queue, where one is used. */
  boolean dequeued;

  /** The end of the OA's stamp. */
  char announcedAt;

  /** Links the entries whose OF is yet to be written. */
  public @Nullable ObjectEntry nextFreed;

  @SuppressWarnings("NullAway") // The queue may be null.
  ObjectEntry(@Nullable Object object, long key, int hash, @Nullable ReferenceQueue<Object> queue) {
    super(object, queue);
    this.key = key;
    this.hash = hash;
  }

  /** Returns an entry that stands, in turn, for the objects that have their id in a field. */
  public static ObjectEntry forCopies() {
    return new ObjectEntry(null, 0, 0, null);
  }

  /** A call on another thread must follow the OA, even on a coarse clock. */
  public long stampOfCall(long now) {
    return (char) now == announcedAt ? now + 1 : now;
  }

  /** Publishes the OA before any other thread can rely on it. The buffer must have room. */
  void announce(RecordBuffer buffer, long stamp) {
    announcedAt = (char) stamp;
    buffer.append(stamp, Records.header(Records.ALLOCATED, 0, 0), key);
    try {
      Jvm.releaseFence();
    } finally {
      announced = true; // Even if that call overflows the stack, or there would be a second OA.
    }
  }

  public long id() {
    return Records.objectId(key);
  }

  boolean isFreed() {
    return QUEUED ? dequeued : refersTo(null);
  }
}
