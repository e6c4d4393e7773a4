package io.tracer.agent.library.quarkus;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class QuarkusLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new QuarkusLibrary());

  @Test
  void itIsHookedWhereItPicksARoute() {
    assertThat(
            trial.hookedIn(
                "org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext"))
        .containsOnly("restart");
  }

  @Test
  void itsMainClassesAreLaunchers() {
    assertThat(trial.isLauncher("io.quarkus.bootstrap.runner.QuarkusEntryPoint")).isTrue();
    assertThat(trial.isLauncher("io.quarkus.runner.GeneratedMain")).isTrue();
  }
}
