package io.tracer.agent.record.identity;

import io.tracer.agent.boot.Jvm;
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
  public final long key;

  final int hash;

  /** Whether the trace has its OA. An object that was only ever a value has an id but no OA. */
  public volatile boolean announced;

  /** Set when it comes out of the queue, where one is used. */
  boolean dequeued;

  /** The stamp of the OA, which calls on other threads must follow even on a coarse clock. */
  public long announcedAt;

  /** Links the entries whose OF is yet to be written. */
  public @Nullable ObjectEntry nextFreed;

  @SuppressWarnings("NullAway") // The queue may be null.
  ObjectEntry(Object object, long key, int hash, @Nullable ReferenceQueue<Object> queue) {
    super(object, queue);
    this.key = key;
    this.hash = hash;
  }

  public long id() {
    return Records.objectId(key);
  }

  boolean isFreed() {
    return QUEUED ? dequeued : refersTo(null);
  }
}
