package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/**
 * One call of a method whose hook has a role, or takes the outermost call only. Code around the
 * hook's advice writes these fields directly: a call could overflow the stack, and leave the thread
 * unrecorded for good.
 */
public abstract class HookedCall {
  public final Probe probe;
  public final @Nullable HookedCall outer;

  /** What the probe goes back to between the two pieces of advice, and after them. */
  public final boolean wasSuspended;

  /** Whether the hook's advice is running, and not the method itself. */
  public boolean advising = true;

  /** The depth of a recorded call that has ended, and waits for the advice to describe its end. */
  public int endedDepth;

  /** The external step that its advice has begun, if any. */
  public @Nullable Step step;

  /** Whether the messages that loops take inside it are not being processed. */
  public boolean onlyFetches;

  /** Whether it gives a whole batch of messages to the application. */
  public boolean deliversBatch;

  /** What its advice and that of a call directly inside it leave for each other. */
  public @Nullable Object learned;

  protected HookedCall(Probe probe) {
    this.probe = probe;
    this.outer = probe.hookedCall;
    this.wasSuspended = probe.suspended;
  }

  /** Records the end that was held back. */
  public abstract void leave();

  protected abstract void describe(String key, String value, boolean isNumber);
}
