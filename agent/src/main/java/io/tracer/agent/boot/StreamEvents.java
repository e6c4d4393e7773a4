package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/** What happens in the queues that a reactive library has between its operators. */
public interface StreamEvents {
  void offers(Object queue, Object item);

  /** The item that this thread has just offered did not fit. */
  void refused(Object queue);

  /**
   * A drain loop has polled the queue. The work on the item lasts until the next, or until the loop
   * ends the token.
   *
   * @param token what {@link ThreadEvents#mark} gave before the loop's first poll
   */
  void polled(Object queue, @Nullable Object item, int token);

  /** The same inside another {@code poll}, as when operators are fused. */
  void passesOn(Object queue, @Nullable Object item);
}
