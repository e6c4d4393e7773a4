package io.tracer.agent.library.tomcat;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class TomcatLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new TomcatLibrary());

  @Test
  void itsCopyOfThePoolIsHookedLikeTheJdks() {
    assertThat(
            trial.hookedIn(
                "org.apache.tomcat.util.threads.ThreadPoolExecutor",
                "org.apache.tomcat.util.threads.ThreadPoolExecutor$Worker"))
        .containsOnly(
            "remove",
            "drainQueue",
            "addWorker",
            "<init>",
            "runWorker",
            "getTask",
            "beforeExecute",
            "processWorkerExit",
            "executeInternal",
            "reject",
            "execute");
  }

  @Test
  void itsLauncherIsNotTheApplication() {
    assertThat(trial.isLauncher("org.apache.catalina.startup.Bootstrap")).isTrue();
    assertThat(trial.isLauncher("com.acme.Main")).isFalse();
  }

  @Test
  void itsRequestsAreHookedFromBeginToAnswer() {
    assertThat(
            trial.hookedIn(
                "org.apache.catalina.connector.CoyoteAdapter",
                "org.apache.catalina.connector.Request"))
        .containsOnly("service", "asyncDispatch", "recycle");
  }
}
