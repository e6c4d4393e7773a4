package io.tracer.agent.library.ktor;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class KtorLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new KtorLibrary());

  @Test
  void itIsHookedWhereItPicksARoute() {
    assertThat(trial.hookedIn("io.ktor.server.routing.RoutingRoot")).containsOnly("executeResult");
  }

  @Test
  void itsEnginesAreLaunchers() {
    assertThat(trial.isLauncher("io.ktor.server.netty.EngineMain")).isTrue();
  }
}
