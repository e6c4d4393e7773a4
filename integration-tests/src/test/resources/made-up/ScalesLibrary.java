package io.tracer.agent.library.scales;

import io.tracer.agent.boot.CallHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.Role;
import net.bytebuddy.asm.Advice;

/** A made-up client with a role of its own, a hook that is out of date, and a fault. */
public final class ScalesLibrary implements Library {
  private static final String SCALES = "programs.parcel.Scales";

  @Override
  public void addHooks(HookTable hooks) {
    hooks
        .add(SCALES, "weigh", Weighs.class, "the weighings")
        .withRole("weighing", Role.Basis.ENTRY);
    hooks.add(SCALES, "calibrate", Weighs.class, "the calibrations");
  }

  static final class Weighs {
    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Return int grams) {
      if (grams == 13) {
        throw new IllegalStateException("unlucky");
      }
      CallHooks.attribute("scales.grams", grams);
    }
  }
}
