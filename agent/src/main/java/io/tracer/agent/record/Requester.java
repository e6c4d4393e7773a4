package io.tracer.agent.record;

import org.jspecify.annotations.Nullable;

/**
 * A request, test or job. All its tasks carry it, so that the agent can tell whether two pieces of
 * work are for the same one. Only the converter knows the cases, which may be others.
 */
public class Requester {
  /** Set once the request is answered, or the test or job has ended. */
  public volatile boolean isOver;

  /** The queue into which its work last put an item, as an identity hash. */
  public int lastFed;

  /** Returns the task whose runs are a server's turns on the request, or null for a test or job. */
  public @Nullable SharedTask request() {
    return null;
  }
}
