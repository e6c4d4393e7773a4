package io.tracer.agent.record.identity;

import org.jspecify.annotations.Nullable;

/** A class name with the number that records use for it. */
public final class ClassName {
  private static final int MAX_ANCESTORS = 100;

  /** With dots, as {@code Class.getName} has it. */
  public final String name;

  public final int id;

  boolean loadNoted;

  /** How many loaded classes of this name are being watched. */
  int holders;

  /** Known for exceptions only. */
  volatile @Nullable ClassName superclass;

  /** Links in {@link ClassNames}: in a bucket, or among those whose id is free. */
  @Nullable ClassName next;

  ClassName(String name, int id) {
    this.name = name;
    this.id = id;
  }

  /** Returns the name as class files have it, with slashes. */
  public String internalName() {
    return name.replace('.', '/');
  }

  /** Tells whether this exception class has the given internal name, or inherits from it. */
  public boolean isOrExtends(String internalName) {
    String wanted = internalName.replace('/', '.');
    ClassName ancestor = this;
    // Bounded, since classes of the same names in two loaders could form a cycle.
    for (int step = 0; ancestor != null && step < MAX_ANCESTORS; step++) {
      if (ancestor.name.equals(wanted)) {
        return true;
      }
      ancestor = ancestor.superclass;
    }
    return false;
  }
}
