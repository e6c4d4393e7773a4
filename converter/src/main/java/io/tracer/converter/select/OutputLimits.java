package io.tracer.converter.select;

import java.util.Set;

/**
 * What must be left out for the output's sake, on top of what the user selected.
 *
 * @param maxStack how many calls may be open on one thread, whatever their cases
 * @param droppedMethods by label. They are treated as if they were excluded.
 * @param countsRoutes whether the output shows the requests by route, and findings
 * @param knowsObjects whether the output needs the class of every object
 */
public record OutputLimits(
    int maxStack, Set<String> droppedMethods, boolean countsRoutes, boolean knowsObjects) {
  public static final OutputLimits NONE =
      new OutputLimits(Integer.MAX_VALUE, Set.of(), false, false);
}
