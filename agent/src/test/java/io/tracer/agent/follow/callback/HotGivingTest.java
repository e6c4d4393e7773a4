package io.tracer.agent.follow.callback;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.boot.SiteHooks;
import okhttp3.Callback;
import org.junit.jupiter.api.Test;

class HotGivingTest extends FiringCallbacks {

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
