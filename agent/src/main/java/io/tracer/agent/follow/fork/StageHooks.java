package io.tracer.agent.follow.fork;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.hook.HookTable;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * Hooks for {@code CompletableFuture}. A stage belongs to the call that registered it, so it is
 * handed off as it is made, and not when its input completes.
 */
public final class StageHooks {
  private static final String FUTURE = "java.util.concurrent.CompletableFuture$";
  private static final String PURPOSE = "the stages of CompletableFutures";

  /** Leaves out the relays, which only pass a result on and run none of the application's code. */
  private static final String[] STAGES = {
    "UniApply",
    "UniAccept",
    "UniRun",
    "UniWhenComplete",
    "UniHandle",
    "UniExceptionally",
    "UniComposeExceptionally",
    "UniCompose",
    "BiApply",
    "BiAccept",
    "BiRun",
    "OrApply",
    "OrAccept",
    "OrRun"
  };

  private StageHooks() {}

  public static void addTo(HookTable table) {
    for (String stage : STAGES) {
      table.add(FUTURE + stage, "<init>", Built.class, PURPOSE);
      table.add(FUTURE + stage, "tryFire", Fires.class, PURPOSE);
    }
  }

  static final class Built {
    private Built() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object stage) {
      TaskHooks.forks.stageBuilt(stage);
    }
  }

  /**
   * The mode is positive when an executor runs it. A stage forgets its function once it is done.
   */
  static final class Fires {
    private Fires() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.This Object stage, @Advice.Argument(0) int mode) {
      return TaskHooks.forks.stageFires(stage, mode > 0);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(
        @Advice.This Object stage,
        @Advice.Enter int token,
        @Advice.FieldValue("fn") @Nullable Object function) {
      TaskHooks.end(token < 0 ? -token : token);
      if (token > 0 && function == null) {
        TaskHooks.forks.willNotRun(stage, null);
      }
    }
  }
}
