package io.tracer.agent.library.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class JaxRsLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new JaxRsLibrary());

  @Test
  void anHttpMethodMapsRequestsInEitherNamespace() {
    assertThat(trial.rolesOf("f()V", "javax.ws.rs.GET")).isEqualTo("[request:mapping]");
    assertThat(trial.rolesOf("f()V", "jakarta.ws.rs.PATCH")).isEqualTo("[request:mapping]");
  }

  @Test
  void aSubresourceLocatorDoesNot() {
    assertThat(trial.rolesOf("f()V", "jakarta.ws.rs.Path")).isEqualTo("[]");
  }
}
