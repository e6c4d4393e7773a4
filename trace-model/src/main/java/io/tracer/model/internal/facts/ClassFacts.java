package io.tracer.model.internal.facts;

import java.util.Collections;
import java.util.List;

/** Where a traced class came from, and how it is annotated. */
public final class ClassFacts {
  public static final ClassFacts UNKNOWN =
      new ClassFacts(ClassOrigin.UNKNOWN, "", Collections.emptyList());

  public final ClassOrigin origin;

  /** The jar's file name, the folder's path or the JDK's module. Empty if unknown. */
  public final String location;

  /** Class names with dots. */
  public final List<String> annotations;

  public ClassFacts(ClassOrigin origin, String location, List<String> annotations) {
    this.origin = origin;
    this.location = location;
    this.annotations = annotations;
  }

  public boolean isSameAs(ClassFacts other) {
    return origin == other.origin
        && location.equals(other.location)
        && annotations.equals(other.annotations);
  }
}
