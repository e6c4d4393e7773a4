package io.tracer.agent.library.reactor;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class ReactorLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new ReactorLibrary());

  @Test
  void anOperatorIsHookedInEachSignal() {
    assertThat(trial.hookedIn("reactor.core.publisher.FluxMap$MapSubscriber"))
        .containsOnly("onSubscribe", "onNext", "onError", "onComplete");
  }

  @Test
  void aSinkIsHookedWhereItEmits() {
    assertThat(trial.hookedIn("reactor.core.publisher.SinkManyBestEffort"))
        .containsOnly("tryEmitNext");
  }
}
