package io.tracer.agent.library.kotlin;

import io.tracer.agent.follow.thread.ThreadHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.library.Library;
import java.util.Collections;

/** Kotlin's coroutines, and what its compiler adds to a class. */
public final class KotlinLibrary implements Library {
  @Override
  public void addHandOffHooks(HookTable hooks) {
    CoroutineHooks.addTo(hooks);
    ChannelHooks.addTo(hooks);
    Collections.addAll(
        hooks.ownersOfCallbacks,
        "kotlin/",
        "kotlinx/coroutines/BuildersKt",
        "kotlinx/coroutines/CoroutineScopeKt",
        "kotlinx/coroutines/flow/");
    ThreadHooks.detach(
        hooks,
        HookTarget.in("kotlinx.coroutines.scheduling.CoroutineScheduler", "createNewWorker"));
    ThreadHooks.detach(
        hooks, HookTarget.in("kotlinx.coroutines.DefaultExecutor", "createThreadSync"));
  }

  @Override
  public void addConventions(Conventions conventions) {
    Collections.addAll(
        conventions.compilerAnnotations,
        "kotlin.Metadata",
        "kotlin.jvm.internal.",
        "kotlin.coroutines.jvm.internal.");
    conventions.movedCodeMarks.add("$suspendImpl");
    conventions.parameterCheckers.add("kotlin/jvm/internal/Intrinsics");
  }
}
