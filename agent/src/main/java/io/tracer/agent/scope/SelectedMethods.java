package io.tracer.agent.scope;

import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.DeclaredFacts;
import org.jspecify.annotations.Nullable;

/** The methods of one class that are to be traced, with their facts. */
public final class SelectedMethods {
  public final ClassOutline outline;
  public final DeclaredFacts facts;

  /** Whether the class is the application's own code. */
  public final boolean own;

  private final @Nullable SelectedMethod[] methods;

  SelectedMethods(
      ClassOutline outline, DeclaredFacts facts, boolean own, @Nullable SelectedMethod[] methods) {
    this.outline = outline;
    this.facts = facts;
    this.own = own;
    this.methods = methods;
  }

  /** Takes an index of the outline's methods, and returns null if that one is not traced. */
  public @Nullable SelectedMethod method(int index) {
    return methods[index];
  }
}
