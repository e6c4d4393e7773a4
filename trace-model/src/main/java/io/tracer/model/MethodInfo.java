package io.tracer.model;

import org.jspecify.annotations.Nullable;

/** A method. One reader returns the same instance for the same method. */
public interface MethodInfo {
  /** Returns the declaring class, such as {@code java.util.Map$Entry}. */
  String className();

  /** Returns the name: {@code <init>} for a constructor, {@code <clinit>} for an initializer. */
  String name();

  /** Returns the JVM descriptor, such as {@code (I)V}, or null if it was not recorded. */
  @Nullable String descriptor();

  /** Returns the source file's name without folders, or null if unknown. */
  @Nullable String sourceFile();

  /** Returns the line of the first statement, or 0 if unknown. */
  int firstLine();
}
