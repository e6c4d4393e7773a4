package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/** What happens to coroutines. A <em>state</em> is the object that holds one suspending call. */
public interface CoroutineEvents {
  /** {@code isNested} is false for the call with which a new coroutine begins. */
  void built(Object state, boolean isNested);

  /** The call is complete. */
  void done(Object state);

  /** A loop begins to resume this call with a result. Returns what {@link #resumed} needs. */
  int resuming(@Nullable Object result);

  /** The loop turns to the next call. */
  void runs(Object state);

  void resumed(int token);

  /** The running coroutine asks a channel for an item, and may have to wait for it. */
  void asks(Object channel);

  /** If it has to, the result with which it is resumed will be that item. */
  void awaitsItem(Object channel);

  /** Takes null if the channel gave nothing. */
  void receives(Object channel, @Nullable Object item);

  /** {@code mayDrop} is for a channel that throws items away when it is full. */
  void sends(Object channel, @Nullable Object item, boolean mayDrop);

  /** The item that this thread has just sent did not fit. */
  void notSent(Object channel);
}
