package io.tracer.agent.library.vertx;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class VertxLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new VertxLibrary());

  @Test
  void itsFuturesAndWaitingRequestsAreHooked() {
    assertThat(
            trial.hookedIn(
                "io.vertx.core.impl.future.FutureImpl",
                "io.vertx.core.http.impl.http1.Http1ServerConnection"))
        .containsOnly("addListener", "handleNext", "handleMessage");
  }

  @Test
  void itIsHookedWhereItPicksARoute() {
    assertThat(trial.hookedIn("io.vertx.ext.web.impl.RouteState")).containsOnly("handleContext");
  }

  @Test
  void itsLauncherMayNameTheVerticleAmongItsArguments() {
    Conventions.NamingLauncher launcher = trial.conventions().namingLaunchers.get(0);
    assertThat(
            launcher.namedElsewhere(
                "io.vertx.core.Launcher run java:com.acme.Orders -conf my.json"))
        .isEqualTo("com.acme.Orders");
    assertThat(launcher.namedElsewhere("io.vertx.core.Launcher -conf my.json")).isNull();
  }
}
