package io.tracer.agent.library.grizzly;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class GrizzlyLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new GrizzlyLibrary());

  @Test
  void itsRequestsAreHookedFromBeginToAnswer() {
    assertThat(
            trial.hookedIn(
                "org.glassfish.grizzly.http.server.HttpHandler",
                "org.glassfish.grizzly.http.server.HttpServerFilter"))
        .containsOnly("doHandle", "afterService");
  }
}
