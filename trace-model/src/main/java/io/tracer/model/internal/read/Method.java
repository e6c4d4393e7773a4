package io.tracer.model.internal.read;

import io.tracer.model.MethodInfo;
import io.tracer.model.internal.format.Descriptors;
import org.jspecify.annotations.Nullable;

/** One overload, one call site's target, or a name whose overload is unknown. */
final class Method implements MethodInfo {
  private final String className;
  private final String name;
  private final @Nullable String descriptor;
  private final @Nullable String sourceFile;
  private final int firstLine;

  private int returnLine;
  private int distinctReturnLines;

  Method(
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

  void returnedFrom(int line) {
    if (distinctReturnLines == 0 || line != returnLine) {
      distinctReturnLines = Math.min(2, distinctReturnLines + 1);
      returnLine = line;
    }
  }

  /** Returns the line of a return that has no detail: the only one so far, or else unknown. */
  int impliedReturnLine() {
    return distinctReturnLines == 1 ? returnLine : 0;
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

  @Override
  public String toString() {
    return className + "." + name + (descriptor == null ? "" : Descriptors.parameters(descriptor));
  }
}
