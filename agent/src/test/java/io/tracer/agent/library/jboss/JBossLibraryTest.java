package io.tracer.agent.library.jboss;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class JBossLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new JBossLibrary());

  @Test
  void itsPoolStartsWorkersInAHookedMethod() {
    assertThat(trial.hookedIn("org.jboss.threads.EnhancedQueueExecutor"))
        .containsOnly("doStartThread");
  }

  @Test
  void itsLauncherIsNotTheApplication() {
    assertThat(trial.isLauncher("org.jboss.modules.Main")).isTrue();
    assertThat(trial.isLauncher("com.acme.Main")).isFalse();
  }
}
