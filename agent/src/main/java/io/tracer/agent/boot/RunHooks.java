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
    return TaskHooks.threads.jobBegins();
  }

  /** Takes the class that runs the test, which may have inherited it. Returns such a token. */
  public static int beginTest(@Nullable Object className, @Nullable Object method) {
    return className == null || method == null
        ? 0
        : TaskHooks.threads.testBegins(className.toString().concat(".").concat(method.toString()));
  }

  /** Gives the runner's verdict on the test that this thread is running. */
  public static void judgeTest(boolean failed) {
    TaskHooks.threads.testJudged(failed ? "fail" : "pass");
  }

  public static void end(int token) {
    TaskHooks.end(token);
  }
}
