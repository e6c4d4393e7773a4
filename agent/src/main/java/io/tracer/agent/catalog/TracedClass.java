package io.tracer.agent.catalog;

import io.tracer.model.internal.facts.ClassFacts;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** What the recording needs to know of a woven class. It keeps no class loader alive. */
public final class TracedClass {
  /** As class files have it, with slashes. */
  public final String name;

  /** Empty if unknown. */
  public final String sourceFile;

  public ClassFacts facts = ClassFacts.UNKNOWN;

  /** Whether it is the application's own code. The weaver sets this and the facts. */
  public boolean own;

  /** Its methods are linked through {@link TracedMethod#sibling}. */
  @Nullable TracedMethod newestMethod;

  boolean unloaded;

  private final WeakReference<@Nullable ClassLoader> loader;

  public TracedClass(String name, String sourceFile, @Nullable ClassLoader loader) {
    this.name = name.intern();
    this.sourceFile = sourceFile;
    this.loader = new WeakReference<>(loader);
    if (loader != null) {
      TracedMethod.UNLOADING.watch(loader, this);
    }
  }

  public @Nullable TracedMethod newestMethod() {
    return newestMethod;
  }

  /** Tells whether the ids of its methods have been given up. */
  public boolean isUnloaded() {
    return unloaded;
  }

  /** Returns the class itself. Ask only while its code runs: no class loader is called then. */
  public @Nullable Class<?> resolve() {
    try {
      return Class.forName(name.replace('/', '.'), false, loader.get());
    } catch (ClassNotFoundException | LinkageError | SecurityException unreachable) {
      return null;
    }
  }
}
