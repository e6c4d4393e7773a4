package io.tracer.agent.library.testng;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Opcodes;

class TestNgLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new TestNgLibrary());

  @Test
  void anAnnotatedMethodIsSurelyATest() {
    assertThat(
            trial.rolesOf(
                List.of("org.testng.annotations.Test"), 0, "f()V", "org.testng.annotations.Test"))
        .isEqualTo("[test:entry]");
  }

  @Test
  void anAnnotatedClassMakesTestsOfItsPublicVoidMethods() {
    assertThat(trial.rolesOf(List.of("org.testng.annotations.Test"), Opcodes.ACC_PUBLIC, "f()V"))
        .isEqualTo("[test:shape]");
    assertThat(trial.rolesOf(List.of("org.testng.annotations.Test"), Opcodes.ACC_PRIVATE, "f()V"))
        .isEqualTo("[]");
    assertThat(trial.rolesOf(List.of("org.testng.annotations.Test"), Opcodes.ACC_PUBLIC, "f()I"))
        .isEqualTo("[]");
    assertThat(
            trial.rolesOf(
                List.of("org.testng.annotations.Test"),
                Opcodes.ACC_PUBLIC,
                "f()V",
                "org.testng.annotations.BeforeMethod"))
        .isEqualTo("[]");
    assertThat(trial.rolesOf("f()V")).isEqualTo("[]");
  }

  @Test
  void itsLauncherIsNotTheApplication() {
    assertThat(trial.isLauncher("org.testng.TestNG")).isTrue();
    assertThat(trial.isLauncher("com.acme.Main")).isFalse();
  }
}
