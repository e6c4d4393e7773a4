package io.tracer.agent.library.mutiny;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class MutinyLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new MutinyLibrary());

  @Test
  void anOperatorIsHookedInEachSignal() {
    assertThat(
            trial.hookedIn(
                "io.smallrye.mutiny.operators.uni.UniOperatorProcessor",
                "io.smallrye.mutiny.operators.multi.MultiOperatorProcessor"))
        .containsOnly("onSubscribe", "onItem", "onFailure", "onCompletion");
  }
}
