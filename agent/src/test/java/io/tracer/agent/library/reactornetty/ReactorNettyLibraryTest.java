package io.tracer.agent.library.reactornetty;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class ReactorNettyLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new ReactorNettyLibrary());

  @Test
  void anAttemptIsHookedAtItsBeginAndEachEnd() {
    assertThat(
            trial.hookedIn(
                "reactor.netty.http.client.HttpClientConnect$HttpIOHandlerObserver",
                "reactor.netty.http.client.HttpClientConnect$HttpClientHandler",
                "reactor.core.publisher.MonoCreate$DefaultMonoSink"))
        .containsOnly("<init>", "onStateChange", "test", "requestWithBody", "cancel");
  }
}
