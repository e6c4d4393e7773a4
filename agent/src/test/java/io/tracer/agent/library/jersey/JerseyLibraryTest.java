package io.tracer.agent.library.jersey;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class JerseyLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new JerseyLibrary());

  @Test
  void itIsHookedWhereItPicksARoute() {
    assertThat(trial.hookedIn("org.glassfish.jersey.server.internal.routing.RoutingStage"))
        .containsOnly("apply");
  }
}
