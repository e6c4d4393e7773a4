package io.tracer.agent.boot;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** What happens in the JDK's queues, and in the mailboxes of libraries. */
public interface QueueEvents {
  /** This is a new blocking queue. */
  void built(Object queue);

  /** The item is about to enter a blocking queue. */
  void puts(@Nullable Object item, Object queue);

  /** It did not fit. */
  void notQueued(@Nullable Object item, Object queue);

  /** The thread asks the queue for an item, and may have to wait for it. */
  void asks(Object queue);

  /** Takes null if a blocking queue gave nothing. */
  void taken(@Nullable Object item, Object queue, boolean mayHaveWaited);

  void drained(Collection<?> items, Object queue);

  /** The item is about to enter a queue that never blocks. */
  void appends(@Nullable Object item, Object queue);

  /** Takes null if such a queue was empty. */
  void removedHead(@Nullable Object item, Object queue);

  /** Own code is about to put the item into a queue or list that has no hooks. */
  void putsPlainly(@Nullable Object item, Object queue);

  /** It has taken one from there, with {@code isInLoop} in a loop or in a method that waits. */
  void takenPlainly(@Nullable Object item, Object queue, boolean isInLoop);

  /** The message enters a library's mailbox, which may be null if the message is used only once. */
  void posts(@Nullable Object message, @Nullable Object mailbox);

  /** The library processes a message. One that was not posted is nobody's. */
  int delivers(@Nullable Object message, @Nullable Object mailbox);

  /** The same for a method that also passes on messages which have not been in a mailbox. */
  int mayDeliver(@Nullable Object message);
}
