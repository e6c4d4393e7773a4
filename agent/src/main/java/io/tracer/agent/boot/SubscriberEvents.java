package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/** What happens to the subscribers and listeners that a library keeps, its own among them. */
public interface SubscriberEvents {
  /** Takes the future that it listens to, or null for a subscriber that is used only once. */
  void registered(@Nullable Object subscriber, @Nullable Object source);

  /** It is about to be called, with {@code isLast} for the last time. */
  int signalled(@Nullable Object subscriber, @Nullable Object source, boolean isLast);

  /**
   * Until {@link #emitted} gets the result, a stream's subscribers get an item from this thread.
   */
  int emitting();

  void emitted(int outer);
}
