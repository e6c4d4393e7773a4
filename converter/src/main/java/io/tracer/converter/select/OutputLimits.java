package io.tracer.converter.select;

import java.util.Set;

/**
 * What must be left out for the output's sake, on top of what the user selected.
 *
 * @param maxStack how many calls may be open on one thread, whatever their cases
 * @param droppedMethods by label. They are treated as if they were excluded.
 * @param needs what the output takes besides the cases
 */
public record OutputLimits(int maxStack, Set<String> droppedMethods, Set<Need> needs) {
  public static final OutputLimits NONE = new OutputLimits(Integer.MAX_VALUE, Set.of(), Set.of());

  /** Each costs time or memory while the inputs are read. */
  public enum Need {
    ROUTES,
    FINDINGS,
    OBJECT_CLASSES,
    /** Much memory for each call of a deep stack. */
    CALL_TREES
  }

  public boolean needs(Need need) {
    return needs.contains(need);
  }
}
