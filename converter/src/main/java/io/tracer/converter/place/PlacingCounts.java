package io.tracer.converter.place;

import io.tracer.model.internal.text.Units;
import org.jspecify.annotations.Nullable;

/**
 * What placing has to tell the user.
 *
 * @param callsTooDeep how many were left out because their thread's stack was full
 * @param forgottenTasks how many were not followed because more than {@link #MAX_PENDING_TASKS}
 *     waited
 * @param ownerlessRuns how many runs of callbacks two cases could own
 * @param cutCalls how many running calls {@code --follow-for} has ended
 */
public record PlacingCounts(
    boolean anyCaseBegan,
    long callsTooDeep,
    long forgottenTasks,
    long ownerlessRuns,
    StrayCalls strays,
    @Nullable OverrunCase overrun,
    long cutCalls) {
  public static final PlacingCounts NONE =
      new PlacingCounts(false, 0, 0, 0, new StrayCalls(), null, 0);
  public static final int MAX_PENDING_TASKS = PendingTasks.MAX_PENDING;

  /** Says what such runs mean for the user. */
  public static String describeOwnerless(long runs) {
    return Units.count(runs, "run") + " of callbacks in no case: more than one case could own each";
  }

  public PlacingCounts plus(PlacingCounts other) {
    return new PlacingCounts(
        anyCaseBegan || other.anyCaseBegan,
        callsTooDeep + other.callsTooDeep,
        forgottenTasks + other.forgottenTasks,
        ownerlessRuns + other.ownerlessRuns,
        strays.plus(other.strays),
        overrun == null || (other.overrun != null && other.overrun.nanos() > overrun.nanos())
            ? other.overrun
            : overrun,
        cutCalls + other.cutCalls);
  }
}
