package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/**
 * What the hooks in schedulers and test runners call; packaged as {@code java.lang.TracerRunHooks}.
 * A run is one test with its set-up and tear-down, or one turn of a periodic task.
 */
public final class RunHooks {
  private RunHooks() {}

  /** Returns a token for {@link #end}. */
  public static int beginJob() {
    return TaskHooks.tell(TaskSignal.JOB_BEGINS);
  }

  /** Takes the class that runs the test, which may have inherited it. Returns such a token. */
  public static int beginTest(@Nullable Object className, @Nullable Object method) {
    return className == null || method == null
        ? 0
        : TaskHooks.tell(
            TaskSignal.TEST_BEGINS,
            className.toString().concat(".").concat(method.toString()),
            null);
  }

  /** Gives the runner's verdict on the test that this thread is running. */
  public static void judgeTest(boolean failed) {
    TaskHooks.tell(TaskSignal.TEST_JUDGED, failed ? "fail" : "pass", null);
  }

  public static void end(int token) {
    TaskHooks.close(TaskSignal.ENDS, token);
  }
}
