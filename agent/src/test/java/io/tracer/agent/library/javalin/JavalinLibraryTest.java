package io.tracer.agent.library.javalin;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class JavalinLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new JavalinLibrary());

  @Test
  void itIsHookedWhereItPicksARoute() {
    assertThat(trial.hookedIn("io.javalin.http.servlet.JavalinServletContext"))
        .containsOnly("update");
  }
}
