package io.tracer.agent.launch;

/** The same as {@link ModularInstrumentation}, for {@code Class}. */
abstract class ModularClass {
  abstract Module getModule();
}
