package io.tracer.agent.advice;

import io.tracer.agent.boot.CallHooks;
import io.tracer.agent.boot.HookedCall;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * Goes around and inside the advice of a hook that has a role or takes the outermost call only. The
 * probe is suspended between the two guards, so the advice can call its library unrecorded.
 */
public final class AdviceGuards {
  private AdviceGuards() {}

  /** Binds a parameter to {@code Hook.group()}. */
  @Retention(RetentionPolicy.RUNTIME)
  public @interface Group {}

  @Retention(RetentionPolicy.RUNTIME)
  public @interface OutermostOnly {}

  @Retention(RetentionPolicy.RUNTIME)
  public @interface HasRole {}

  static final class OuterGuard {
    private OuterGuard() {}

    /** A stack overflow passes to the application, as if the call itself had been too deep. */
    @Advice.OnMethodEnter
    static @Nullable HookedCall enter(
        @Group String group, @OutermostOnly boolean outermostOnly, @HasRole boolean hasRole) {
      return CallHooks.begin(group, outermostOnly, hasRole);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(@Advice.Enter @Nullable HookedCall call) {
      if (call != null) {
        call.probe.hookedCall = call.outer;
        call.probe.suspended = call.wasSuspended;
        if (call.endedDepth > 0) {
          call.probe.depth = call.endedDepth - 1;
        }
        try {
          call.leave();
        } catch (VirtualMachineError exhausted) {
          call.probe.missed++;
        }
      }
    }
  }

  static final class InnerGuard {
    private InnerGuard() {}

    @Advice.OnMethodEnter
    static @Nullable HookedCall enter() {
      HookedCall call = CallHooks.advised();
      if (call != null) {
        call.advising = false;
        call.probe.suspended = call.wasSuspended;
      }
      return call;
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(@Advice.Enter @Nullable HookedCall call) {
      if (call != null) {
        call.advising = true;
        call.probe.suspended = true;
      }
    }
  }
}
