package io.tracer.agent.record;

import org.jspecify.annotations.Nullable;

/** What a thread knows of one task that it is running. Frames are used again. */
public final class TaskFrame {
  /** The request that the task works for, if any. */
  public @Nullable SharedTask request;

  /** The task itself, if it is shared. */
  public @Nullable SharedTask shared;

  /** The number of the test that this is, or 0. */
  long test;

  /** Whether this is the whole life of a thread. */
  public boolean isThread;

  /** Whether it has handed off work. */
  public boolean hasGiven;

  /** Above 0 while it gives an item to the subscribers of a stream. */
  public int emitting;

  /** How it uses blocking queues, once it does. Only the follower of their items reads this. */
  public @Nullable Object queueUse;

  /** How many calls were open when it began. */
  int callDepth;

  int outerFloor;
  boolean outerSkipping;

  void clear() {
    request = null;
    shared = null;
    test = 0;
    isThread = false;
    hasGiven = false;
    emitting = 0;
    queueUse = null;
  }
}
