package io.tracer.agent.catalog;

import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import org.jspecify.annotations.Nullable;

/**
 * Tells when what the agent knows about a class can go, because the class is unloaded. Without
 * that, an application that redeploys or generates classes would fill its heap with our notes.
 */
public final class UnloadWatch<T> {
  private final ReferenceQueue<Object> queue = new ReferenceQueue<>();

  /** A reference is only queued while something holds it, so they are kept in a list. */
  private @Nullable Watched<T> newest;

  /** Phantom, since a finalizer can still run a class's code after a weak reference is cleared. */
  public static final class Watched<T> extends PhantomReference<Object> {
    public final T subject;

    /** Links those that {@link #takeUnloaded} returns. */
    public @Nullable Watched<T> next;

    private @Nullable Watched<T> previous;

    Watched(Object owner, T subject, ReferenceQueue<Object> queue) {
      super(owner, queue);
      this.subject = subject;
    }
  }

  /** {@code owner} is the class, or its loader. */
  public synchronized void watch(Object owner, T subject) {
    Watched<T> watched = new Watched<>(owner, subject, queue);
    watched.next = newest;
    if (newest != null) {
      newest.previous = watched;
    }
    newest = watched;
  }

  /** Returns a list of those whose owner has gone since the last call. Allocates nothing. */
  @SuppressWarnings("unchecked") // Nothing else is registered with the queue.
  public @Nullable Watched<T> takeUnloaded() {
    Watched<T> taken = null;
    for (Watched<T> gone; (gone = (Watched<T>) queue.poll()) != null; taken = gone) {
      gone.clear(); // Java 8 leaves that to us.
      unlink(gone);
      gone.next = taken;
    }
    return taken;
  }

  private synchronized void unlink(Watched<T> gone) {
    if (gone.previous == null) {
      newest = gone.next;
    } else {
      gone.previous.next = gone.next;
    }
    if (gone.next != null) {
      gone.next.previous = gone.previous;
    }
    gone.previous = null;
  }
}
