package io.tracer.agent.follow.callback;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.boot.SiteHooks;
import io.tracer.agent.follow.FollowingTrial;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HotGivingTest {
  private final Runnable callback = new Callback();

  private static final class Callback implements Runnable {
    @Override
    public void run() {}
  }

  private FollowingTrial trial;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    trial = new FollowingTrial(folder);
    trial.recorder.callbackClasses.add(Callback.class.getName());
  }

  /** Returns whom the callback has run for. */
  private String fire() {
    int token = SiteHooks.calledBack(callback, 1);
    String runsFor = trial.worksFor();
    SiteHooks.end(token);
    return runsFor;
  }

  private String fireIn(String request) {
    String[] runsFor = new String[1];
    trial.inRequest(request, () -> runsFor[0] = fire());
    return runsFor[0];
  }

  private void giveAStreak() {
    for (int i = 0; i < HotGiving.STREAK; i++) {
      assertThat(SiteHooks.leaves(new Callback())).isNotNull();
    }
  }

  @Test
  void afterAStreakOnlyOtherGiversAreFollowed() {
    trial.inRequest(
        "a",
        () -> {
          giveAStreak();
          assertThat(SiteHooks.leaves(callback)).isNull();
          assertThat(SiteHooks.calledBack(callback, 1)).isZero();
        });
    trial.inRequest("b", () -> assertThat(SiteHooks.leaves(callback)).isNotNull());

    assertThat(fireIn("a")).isEqualTo("b");
  }

  @Test
  void anUnfollowedOneThatAnotherFiresIsContestedAndEndsTheStreak() throws Exception {
    trial.inRequest("a", this::giveAStreak);
    trial.inRequest("b", () -> assertThat(SiteHooks.calledBack(callback, 1)).isPositive());
    trial.inRequest("a", () -> assertThat(SiteHooks.leaves(new Callback())).isNotNull());

    assertThat(trial.facts()).containsExactly("contested");
  }
}
