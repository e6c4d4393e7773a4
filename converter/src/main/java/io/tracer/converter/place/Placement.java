package io.tracer.converter.place;

import org.jspecify.annotations.Nullable;

/**
 * Where a call stands, and so where the calls and tasks beneath it will.
 *
 * @param request the innermost request above here that is shown as a call
 * @param depth counts the calls down to here that the filters want
 * @param keptCall the number of the nearest kept call at or above here, or 0
 * @param removes how many hand-offs between kept calls lead here
 * @param followed whether a hand-off lies between the case's first call and here
 * @param linked whether one of those leads from a step to its receiver
 * @param loading whether this is class loading, or beneath it
 * @param unlinkedRun the task that this is in, until one of its calls at or above here is kept
 */
record Placement(
    @Nullable OpenCase inCase,
    @Nullable ServedRequest request,
    int depth,
    long keptCall,
    int removes,
    boolean followed,
    boolean linked,
    boolean loading,
    @Nullable TaskRun unlinkedRun) {
  static final Placement NOWHERE = topOf(null);

  static Placement topOf(@Nullable OpenCase inCase) {
    return new Placement(inCase, null, 0, 0, 0, false, false, false, null);
  }

  /** Returns the facts that a call here adds to. Those of a linked request are not its sender's. */
  @Nullable CaseFacts facts() {
    return request != null ? request.facts : inCase == null || linked ? null : inCase.facts;
  }
}
