package io.tracer.agent.follow.callback;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.boot.CallbackEvents;
import io.tracer.agent.boot.SiteHooks;
import java.util.List;
import org.junit.jupiter.api.Test;

class SoleGiverTest extends FiringCallbacks {

  @Test
  void aCallbackRunsForItsGiverWhoeverFiresIt() throws Exception {
    give("a", CallbackEvents.Receipt.LEFT);
    trial.answer("a");

    assertThat(fireIn("b")).isEqualTo("a");
    assertThat(trial.facts()).isEmpty();
  }

  @Test
  void soDoesEachItemOfItsStream() throws Exception {
    give("a", CallbackEvents.Receipt.LEFT);

    assertThat(List.of(fire(), fire(), fire())).containsOnly("a");
    assertThat(trial.facts()).containsExactly("repeated");
  }

  @Test
  void oneThatItsGiverHasFiredTooIsEverybodys() throws Exception {
    give("a", CallbackEvents.Receipt.LEFT);

    assertThat(List.of(fireIn("a"), fireIn("b"), fireIn("c"))).containsExactly("a", "b", "c");
    assertThat(trial.facts()).containsExactly("shared");
  }

  @Test
  void soIsOneThatTwoOthersFire() throws Exception {
    give("a", CallbackEvents.Receipt.LEFT);
    fireIn("b");

    assertThat(List.of(fireIn("c"), fireIn("b"))).containsExactly("c", "b");
    assertThat(trial.facts()).containsExactly("shared");
  }

  @Test
  void anObjectOfAClassWithoutHooksIsNotFollowed() {
    trial.inRequest("a", () -> assertThat(SiteHooks.leaves(new Object())).isNull());
  }
}
