package io.tracer.agent.hook;

import io.tracer.agent.boot.Jvm;
import io.tracer.agent.boot.LegacySort;
import net.bytebuddy.asm.Advice;

/** Passes on a property that the JDK has read too early, because the agent ran before main. */
final class PropertyHooks {
  private static final int FIRST_RELEASE_THAT_SORTS_FOR_A_PROXY = 22;

  private PropertyHooks() {}

  static void addTo(HookTable table) {
    if (Jvm.VERSION >= FIRST_RELEASE_THAT_SORTS_FOR_A_PROXY) {
      table.add("java.lang.System", "setProperty", Setting.class, "a late useLegacyMergeSort");
    }
  }

  static final class Setting {
    private Setting() {}

    @Advice.OnMethodExit
    static void exit(@Advice.Argument(0) String key, @Advice.Argument(1) String value) {
      LegacySort.propertySet(key, value);
    }
  }
}
