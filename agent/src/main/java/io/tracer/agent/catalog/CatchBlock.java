package io.tracer.agent.catalog;

/** One type that a catch block declares. The types of a multi-catch are listed in a row. */
public final class CatchBlock {
  public final String type;
  public final int line;

  /** Whether the next in the method's list is another type of the same block. */
  public final boolean hasAlternative;

  public CatchBlock(String type, int line, boolean hasAlternative) {
    this.type = type.intern();
    this.line = line;
    this.hasAlternative = hasAlternative;
  }
}
