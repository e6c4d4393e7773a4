package io.tracer.agent.hook;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The hooks of one recording. It is filled before the recording starts. A hook costs nothing until
 * its class loads, in whatever class loader, and is removed with the probes.
 */
public final class HookTable {
  private final Map<String, List<Hook>> byClass = new HashMap<>();

  /** Starts with the hooks that every recording needs in order to be harmless. */
  public HookTable() {
    PropertyHooks.addTo(this);
  }

  /**
   * Adds a hook. A class or method that this JVM lacks is no error. Of several hooks on one method
   * the first is entered first and left last, and all lie outside the method's probes.
   *
   * @param className with dots, and {@code $} before a nested class
   * @param method a name for all its overloads, or a name and a descriptor as in {@code run()V}
   * @param advice can read the fields of the hooked class, and those of its superclasses in the JDK
   * @param purpose what the trace lacks without it, as in "the ends of threads"
   */
  public Hook add(String className, String method, Class<?> advice, String purpose) {
    List<Hook> hooks = new ArrayList<>(on(className));
    Hook hook = new Hook(className, method, advice.getName(), purpose);
    hooks.add(hook);
    byClass.put(className, hooks);
    return hook;
  }

  public List<Hook> on(String className) {
    return byClass.getOrDefault(className, Collections.emptyList());
  }
}
