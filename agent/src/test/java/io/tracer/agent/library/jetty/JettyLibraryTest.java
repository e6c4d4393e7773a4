package io.tracer.agent.library.jetty;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class JettyLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new JettyLibrary());

  @Test
  void itsPoolStartsWorkersInAHookedMethod() {
    assertThat(trial.hookedIn("org.eclipse.jetty.util.thread.QueuedThreadPool"))
        .containsOnly("startThread");
  }

  @Test
  void itsLauncherIsNotTheApplication() {
    assertThat(trial.isLauncher("org.eclipse.jetty.start.Main")).isTrue();
    assertThat(trial.isLauncher("com.acme.Main")).isFalse();
  }

  @Test
  void itsRequestsAreHookedFromBeginToAnswer() {
    assertThat(
            trial.hookedIn(
                "org.eclipse.jetty.server.internal.HttpChannelState",
                "org.eclipse.jetty.server.internal.HttpChannelState$HandlerInvoker"))
        .containsOnly("onRequest", "run", "completeStream");
  }
}
