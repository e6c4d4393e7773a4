package io.tracer.agent.launch;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Declares what Java 9 added to {@code Instrumentation}, and is renamed to that when packaged. To
 * call it by reflection, newer JDKs would first generate classes, which takes a tenth of the
 * agent's start.
 */
interface ModularInstrumentation {
  void redefineModule(
      Module module,
      Set<Module> reads,
      Map<String, Set<Module>> exports,
      Map<String, Set<Module>> opens,
      Set<Class<?>> uses,
      Map<Class<?>, List<Class<?>>> provides);
}
