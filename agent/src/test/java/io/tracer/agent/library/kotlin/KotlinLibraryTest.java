package io.tracer.agent.library.kotlin;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class KotlinLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new KotlinLibrary());

  @Test
  void aCoroutineIsHookedFromItsCreationToItsEnd() {
    assertThat(
            trial.hookedIn(
                "kotlin.coroutines.jvm.internal.ContinuationImpl",
                "kotlin.coroutines.jvm.internal.BaseContinuationImpl",
                "kotlin.coroutines.jvm.internal.DebugProbesKt"))
        .containsOnly("<init>", "releaseIntercepted", "resumeWith", "probeCoroutineResumed");
  }

  @Test
  void itsDispatchersStartWorkersInHookedMethods() {
    assertThat(
            trial.hookedIn(
                "kotlinx.coroutines.scheduling.CoroutineScheduler",
                "kotlinx.coroutines.DefaultExecutor"))
        .containsOnly("createNewWorker", "createThreadSync");
  }

  @Test
  void aChannelIsHookedAtBothEnds() {
    String channels = "kotlinx.coroutines.channels.";
    assertThat(
            trial.hookedIn(
                channels + "BufferedChannel",
                channels + "ConflatedBufferedChannel",
                channels + "BufferedChannel$BufferedChannelIterator"))
        .contains(
            "send", "trySend-JP2dKIU", "receive", "processResultSelectReceive", "hasNext", "next");
  }
}
