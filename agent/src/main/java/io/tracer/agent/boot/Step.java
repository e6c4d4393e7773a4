package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/** An external step that is under way; packaged as {@code java.lang.TracerStep}. */
public class Step {
  /** Stands for a step that is not recorded, and ignores what it is told. */
  public static final Step NONE = new Step();

  protected Step() {}

  /** Gives its end an attribute: an {@code Integer}, a text, or null for none. */
  public void set(String key, @Nullable Object value) {}

  /** Takes an {@code Integer}, or null. */
  public final void status(@Nullable Object code) {
    set("http.response.status_code", code);
  }

  /** Lets {@link StepHooks#of} find it. Once all its keys are collected, it counts as cancelled. */
  public void knownBy(@Nullable Object key) {}

  /** Tells whether it has begun and not ended, whether or not it is recorded. */
  public boolean isRunning() {
    return false;
  }

  /** Says by which key the receiver knows what it has sent. */
  public void sentAs(String key) {}

  /** Only the first end counts. An asynchronous step can be ended by any thread. */
  public void end(@Nullable Throwable failure) {}

  /** Names the {@code CompletableFuture} whose result has the status, by this getter. */
  public void answeredThrough(Object future, String statusGetter) {}

  /**
   * Call when the method that began the step returns. That ends it, unless it is asynchronous and
   * has not failed.
   */
  public void leave(@Nullable Throwable failure) {}

  /** Does the same for a method that returns the answer, whose status these getters lead to. */
  public final void leaveWith(
      @Nullable Object response, @Nullable Throwable failure, String... getters)
      throws ReflectiveOperationException {
    try {
      status(this == NONE ? null : Getters.get(response, getters));
    } finally {
      leave(failure);
    }
  }
}
