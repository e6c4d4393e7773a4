package io.tracer.agent.library.undertow;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class UndertowLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new UndertowLibrary());

  @Test
  void itsRequestsAreHookedFromBeginToAnswer() {
    assertThat(
            trial.hookedIn(
                "io.undertow.server.Connectors", "io.undertow.server.HttpServerExchange"))
        .containsOnly("executeRootHandler", "invokeExchangeCompleteListeners");
  }

  @Test
  void itIsHookedWhereItPicksARoute() {
    assertThat(trial.hookedIn("io.undertow.util.PathTemplateMatch")).containsOnly("<init>");
  }
}
