package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/** What the advice of a hook with a role calls; packaged as {@code java.lang.TracerCallHooks}. */
public final class CallHooks {
  /** What such advice threw last, until it is reported. Storing it needs no room on the stack. */
  public static volatile @Nullable Throwable adviceFault;

  private CallHooks() {}

  /**
   * Gives the hooked call an attribute: at its start in enter advice, and at its end in exit
   * advice.
   *
   * @param key words joined by dots, as OpenTelemetry's conventions have them
   * @param value null for none
   */
  public static void attribute(String key, @Nullable String value) {
    HookedCall call = advised();
    if (call != null && value != null) {
      call.describe(key, value, false);
    }
  }

  public static void attribute(String key, long value) {
    HookedCall call = advised();
    if (call != null) {
      call.describe(key, Long.toString(value), true);
    }
  }

  /** For the weaver's code. Returns null on a thread that is never recorded. */
  public static @Nullable HookedCall begin(String group, boolean outermostOnly, boolean hasRole) {
    return Probe.current().beginHooked(group, outermostOnly, hasRole);
  }

  /**
   * Ends what {@link #begin} began, for code that cannot be guarded, such as a constructor's
   * advice.
   */
  public static void end(@Nullable HookedCall call) {
    if (call != null) {
      call.probe.hookedCall = call.outer;
      call.probe.suspended = call.wasSuspended;
      call.leave();
    }
  }

  /** Returns the call whose advice is running on this thread. */
  public static @Nullable HookedCall advised() {
    HookedCall call = Probe.current().hookedCall;
    return call != null && call.advising ? call : null;
  }
}
