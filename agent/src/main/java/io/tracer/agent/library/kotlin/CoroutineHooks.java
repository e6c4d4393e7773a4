package io.tracer.agent.library.kotlin;

import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.hook.HookTable;
import kotlin.coroutines.jvm.internal.CoroutineStackFrame;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * Hooks for Kotlin's coroutines. Each call of a suspending function keeps its state in an object.
 */
final class CoroutineHooks {
  private static final String KOTLIN = "kotlin.coroutines.jvm.internal.";
  private static final String PURPOSE = "the resumptions of coroutines";

  private CoroutineHooks() {}

  static void addTo(HookTable table) {
    String constructor =
        "<init>(Lkotlin/coroutines/Continuation;Lkotlin/coroutines/CoroutineContext;)V";
    table.add(KOTLIN + "ContinuationImpl", constructor, Built.class, PURPOSE);
    table.add(KOTLIN + "ContinuationImpl", "releaseIntercepted", Done.class, PURPOSE);
    table.add(KOTLIN + "BaseContinuationImpl", "resumeWith", Resuming.class, PURPOSE);
    table.add(KOTLIN + "DebugProbesKt", "probeCoroutineResumed", Runs.class, PURPOSE);
  }

  /**
   * A suspending lambda that has not been called yet has no caller. That of a new coroutine's first
   * call is no stack frame.
   */
  static final class Built {
    private Built() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object state, @Advice.Argument(0) @Nullable Object caller) {
      if (caller != null) {
        TaskHooks.coroutines.built(state, caller instanceof CoroutineStackFrame);
      }
    }
  }

  static final class Done {
    private Done() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object state) {
      TaskHooks.coroutines.done(state);
    }
  }

  static final class Resuming {
    private Resuming() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.Argument(0) @Nullable Object result) {
      boolean isWrapped = result != null && result.getClass().getName().equals(ChannelHooks.RESULT);
      return TaskHooks.coroutines.resuming(isWrapped ? JdkFields.named(result, "holder") : result);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.coroutines.resumed(token);
    }
  }

  static final class Runs {
    private Runs() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.Argument(0) Object state) {
      TaskHooks.coroutines.runs(state);
    }
  }
}
