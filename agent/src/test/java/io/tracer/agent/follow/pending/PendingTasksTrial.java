package io.tracer.agent.follow.pending;

/** Shows the tests of other packages how a hand-off was kept. */
public final class PendingTasksTrial {
  private PendingTasksTrial() {}

  public static boolean wasIndexed(PendingTask task) {
    return task.hash != 0;
  }
}
