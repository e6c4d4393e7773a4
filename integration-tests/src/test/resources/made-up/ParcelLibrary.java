package io.tracer.agent.library.parcel;

import io.tracer.agent.boot.CallHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.Role;
import net.bytebuddy.asm.Advice;
import programs.parcel.Counter;

/** A made-up server: each parcel that a counter accepts is a request. */
public final class ParcelLibrary implements Library {
  @Override
  public void addHooks(HookTable hooks) {
    HookTarget accept = HookTarget.overriding("programs.parcel.Counter", "accept");
    hooks
        .add(accept.orRelocated("programs.parcel."), Accepts.class, "the requests of Parcel")
        .withRole(Role.REQUEST, Role.Basis.ENTRY)
        .outermostOnly();
  }

  static final class Accepts {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) Counter.Parcel parcel) {
      CallHooks.attribute("parcel.route", parcel.route());
    }
  }
}
