package io.tracer.model.internal.read;

import io.tracer.model.MethodInfo;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.format.Descriptors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One overload, one call site's target, or a name whose overload is unknown. */
public final class RecordedMethod implements MethodInfo {
  private final String className;
  private final String name;
  private final @Nullable String descriptor;
  private final @Nullable String sourceFile;
  private final int firstLine;

  /** The line of the last return that had a detail, which holds until the next does. */
  int returnLine;

  MethodFacts facts = MethodFacts.UNKNOWN;

  private @Nullable List<Role> inferredRoles;

  RecordedMethod(
      String className,
      String name,
      @Nullable String descriptor,
      @Nullable String sourceFile,
      int firstLine) {
    this.className = className;
    this.name = name;
    this.descriptor = descriptor;
    this.sourceFile = sourceFile;
    this.firstLine = firstLine;
  }

  @Override
  public String className() {
    return className;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public @Nullable String descriptor() {
    return descriptor;
  }

  @Override
  public @Nullable String sourceFile() {
    return sourceFile;
  }

  @Override
  public int firstLine() {
    return firstLine;
  }

  /** Returns {@link MethodFacts#UNKNOWN} if the trace does not say. */
  public MethodFacts facts() {
    return facts;
  }

  /** For a trace that records none. */
  List<Role> inferredRoles() {
    if (inferredRoles == null) {
      inferredRoles = OlderTraces.rolesOf(this);
    }
    return inferredRoles;
  }

  @Override
  public String toString() {
    return className + "." + name + (descriptor == null ? "" : Descriptors.parameters(descriptor));
  }
}
