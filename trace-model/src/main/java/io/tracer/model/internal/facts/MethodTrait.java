package io.tracer.model.internal.facts;

/** What the agent knows of a method and its name does not show. */
public enum MethodTrait {
  /** It only returns or sets one field. */
  ACCESSOR("accessor"),
  /** A compiler or a proxy library wrote it, and it holds no code of a programmer's. */
  GENERATED("generated"),
  /** The JVM calls it, directly or not, to find, define or transform a class. */
  CLASS_LOADING("classloading"),
  /** The agent's option {@code trigger} names it. */
  TRIGGER("trigger");

  /** How a trace spells it. */
  public final String word;

  MethodTrait(String word) {
    this.word = word;
  }

  /** Returns its bit in {@link MethodFacts#traits}. */
  @SuppressWarnings("EnumOrdinal") // The bits never leave the JVM; traces have the words.
  public int bit() {
    return 1 << ordinal();
  }
}
