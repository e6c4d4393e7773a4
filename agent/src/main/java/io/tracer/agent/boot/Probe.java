package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/**
 * What woven code calls; packaged as {@code java.lang.TracerProbe}. A method keeps its thread's
 * probe and its own depth in locals, so that each later probe can tell if frames have gone missing.
 */
public abstract class Probe {
  /**
   * Events that could not be recorded. Woven code counts here when it cannot even make a call. The
   * next event that can be recorded reports them.
   */
  public int missed;

  /** While set, nothing is recorded. */
  public boolean suspended = true;

  /** How many recorded calls are open. */
  public int depth;

  /** The innermost that is running on this thread. */
  public @Nullable HookedCall hookedCall;

  public static Probe current() {
    return Hub.active.currentProbe();
  }

  /** Starts a call that has no followed receiver, and returns its depth. */
  public abstract int enter(int method);

  public abstract int enter(Object self, int method);

  public abstract int enterConstructor(int method);

  /**
   * Stands for {@link #enterConstructor} and {@link #constructed}, after a call to {@code super()}
   * that runs no code.
   */
  public abstract int enterNew(@Nullable Object self, int method);

  /**
   * A constructor is about to call {@code super()} or {@code this()}, which no handler can cover.
   */
  public abstract void delegating(int depth, int site);

  /** That call has returned. {@code self} is null if objects are not followed. */
  public abstract void constructed(@Nullable Object self, int depth);

  public abstract void exit(int depth, int line);

  public abstract void threw(Object exception, int depth, int line);

  public abstract void caught(Object exception, int depth, int catchBlock);

  public abstract void calling(@Nullable Object receiver, int depth, int site);

  public abstract void returning(int depth, int site);

  /** Notes an argument or result for the next event. {@code type} is a descriptor such as 'I'. */
  public abstract void value(long value, char type);

  public abstract void value(double value, char type);

  public abstract void value(@Nullable Object value);

  /** Suspends the probe for a hook's advice. Of the calls in one group, one is the outermost. */
  public abstract @Nullable HookedCall beginHooked(
      String group, boolean outermostOnly, boolean hasRole);

  /** These three stand in for the plain probes in a method whose hook has a role. */
  public abstract int enterHooked(@Nullable Object self, int method);

  public abstract void exitHooked(int depth, int line);

  public abstract void threwHooked(Object exception, int depth, int line);
}
