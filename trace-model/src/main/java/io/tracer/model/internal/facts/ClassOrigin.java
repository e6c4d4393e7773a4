package io.tracer.model.internal.facts;

/** The kind of place that a class was loaded from. */
public enum ClassOrigin {
  /** A folder of class files, or a source file that {@code java} ran directly. */
  FOLDER("folder"),
  /**
   * Where an archive keeps the application's classes, packed or not; or a jar that {@code own}
   * names.
   */
  APPLICATION("application"),
  JAR("jar"),

  /** A library that a build has moved beneath the application's package. */
  RELOCATED("relocated"),

  JDK("jdk"),
  /** Made at run time, as proxies are. */
  GENERATED("generated"),
  /**
   * No class at all: it stands for a database, a service or a broker, and its methods for steps.
   */
  EXTERNAL("external"),
  /** Its class loader did not say. */
  UNKNOWN("unknown");

  /** How a trace spells it. */
  public final String word;

  ClassOrigin(String word) {
    this.word = word;
  }

  /** A word from a later release counts as unknown. */
  public static ClassOrigin of(String word) {
    for (ClassOrigin origin : values()) {
      if (origin.word.equals(word)) {
        return origin;
      }
    }
    return UNKNOWN;
  }
}
