package io.tracer.agent.library.junit;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class JUnitLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new JUnitLibrary());

  @Test
  void testsAreKnownByTheirAnnotations() {
    assertThat(trial.rolesOf("f()V", "org.junit.Test")).isEqualTo("[test:entry]");
    assertThat(trial.rolesOf("f(I)V", "org.junit.jupiter.params.ParameterizedTest"))
        .isEqualTo("[test:entry]");
    assertThat(trial.rolesOf("f()V", "org.junit.jupiter.api.BeforeEach")).isEqualTo("[]");
  }

  @Test
  void itsLauncherIsNotTheApplication() {
    assertThat(trial.isLauncher("org.junit.runner.JUnitCore")).isTrue();
    assertThat(trial.isLauncher("com.acme.Main")).isFalse();
  }
}
