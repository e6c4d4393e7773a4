package io.tracer.agent.library.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class ServletLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new ServletLibrary());

  @Test
  void onlyTheInterfacesServiceMethodBeginsARequest() {
    assertThat(
            trial.rolesOf(
                "service(Ljavax/servlet/ServletRequest;Ljavax/servlet/ServletResponse;)V"))
        .isEqualTo("[request:entry]");
    assertThat(
            trial.rolesOf(
                "service(Ljakarta/servlet/ServletRequest;Ljakarta/servlet/ServletResponse;)V"))
        .isEqualTo("[request:entry]");
    assertThat(
            trial.rolesOf(
                "forward(Ljakarta/servlet/ServletRequest;Ljakarta/servlet/ServletResponse;)V"))
        .isEqualTo("[]");
    assertThat(trial.rolesOf("service()V")).isEqualTo("[]");
  }
}
