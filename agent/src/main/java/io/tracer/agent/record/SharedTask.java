package io.tracer.agent.record;

import org.jspecify.annotations.Nullable;

/**
 * A task that runs any number of times: a request, or the subscribers that one call has registered.
 * It is over once nothing holds it.
 */
public final class SharedTask {
  public final long number;

  /** The stamp of its hand-off. */
  public final long since;

  public final @Nullable Requester requester;

  /** For a subscription: whether it was made for one item of another stream, as in a flatMap. */
  public boolean isForOneItem;

  /** For a subscription: whether a run of it has taken an item from the item's sender. */
  public boolean hasTakenItems;

  /** For a subscription: whether it has turned out to serve whoever sends it items. */
  public boolean servesSenders;

  private int holds = 1;

  /** Starts with one hold. */
  public SharedTask(long number, long since, @Nullable Requester requester) {
    this.number = number;
    this.since = since;
    this.requester = requester;
  }

  /** Tells whether it works for a request that still waits for its answer. */
  public boolean isAwaited() {
    return requester != null && requester.request() != null && !requester.isOver;
  }

  /** Returns false if it is over already. */
  public synchronized boolean hold() {
    if (holds > 0) {
      holds++;
    }
    return holds > 0;
  }

  /** Call with no lock held, since it may record. */
  public void release(TaskDrops drops) {
    synchronized (this) {
      if (--holds != 0) {
        return;
      }
    }
    drops.drop(number);
  }
}
