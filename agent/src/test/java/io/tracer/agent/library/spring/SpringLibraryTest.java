package io.tracer.agent.library.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class SpringLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new SpringLibrary());

  @Test
  void everyKindOfMappingMapsRequests() {
    assertThat(trial.rolesOf("f()V", "org.springframework.web.bind.annotation.GetMapping"))
        .isEqualTo("[request:mapping]");
    assertThat(trial.rolesOf("f()V", "org.springframework.web.bind.annotation.InitBinder"))
        .isEqualTo("[]");
    assertThat(trial.rolesOf("f()V", "org.mapstruct.Mapping")).isEqualTo("[]");
  }

  @Test
  void itsPoolsAndItsSchedulerAreHooked() {
    assertThat(
            trial.hookedIn(
                "org.springframework.scheduling.concurrent.ReschedulingRunnable",
                "org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor$1",
                "org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler$1"))
        .containsOnly("schedule", "run", "beforeExecute");
  }

  @Test
  void itsLauncherIsNotTheApplication() {
    assertThat(trial.isLauncher("org.springframework.boot.loader.launch.JarLauncher")).isTrue();
    assertThat(trial.isLauncher("com.acme.Main")).isFalse();
  }
}
