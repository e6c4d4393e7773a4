package io.tracer.model.internal.read;

/** Hears where the agent lost events, at the same point in the stream as a {@link TaskListener}. */
@FunctionalInterface
public interface LossListener {
  /** The loss lies inside this many of the thread's innermost calls. */
  void eventsLost(long threadId, int calls);
}
