package io.tracer.agent.library.micronaut;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class MicronautLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new MicronautLibrary());

  @Test
  void itIsHookedWhereItPicksARoute() {
    assertThat(trial.hookedIn("io.micronaut.http.server.RouteExecutor"))
        .containsOnly("setRouteAttributes");
  }

  @Test
  void aMappedMethodTakesRequests() {
    assertThat(trial.rolesOf("f()V", "io.micronaut.http.annotation.Post"))
        .isEqualTo("[request:mapping]");
    assertThat(trial.rolesOf("f()V", "io.micronaut.http.annotation.Error")).isEqualTo("[]");
  }
}
