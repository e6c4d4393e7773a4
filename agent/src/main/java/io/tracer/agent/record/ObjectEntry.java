package io.tracer.agent.record;

import java.lang.ref.PhantomReference;
import org.jspecify.annotations.Nullable;

/**
 * An object's id. Phantom, since a weak reference would be cleared before the object's finalizer.
 */
public final class ObjectEntry extends PhantomReference<Object> implements Referring {
  public final long id;
  public final int classId;
  final int hash;

  /** Whether the trace has its OA. An object that was only ever a value has an id but no OA. */
  volatile boolean announced;

  /** The stamp of the OA, which calls on other threads must follow even on a coarse clock. */
  long announcedAt;

  /** Links the entries whose OF is yet to be written. */
  public @Nullable ObjectEntry nextFreed;

  @SuppressWarnings("NullAway") // No queue: sweeping spares the JVM's one reference handler thread.
  ObjectEntry(Object object, long id, int classId, int hash) {
    super(object, null);
    this.id = id;
    this.classId = classId;
    this.hash = hash;
  }
}
