package io.tracer.agent.follow.callback;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.boot.CallbackEvents;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RivalGiversTest extends FiringCallbacks {

  @Test
  void aGiverThatFiresItOnceHasFiredItsOwn() throws Exception {
    give("a", CallbackEvents.Receipt.CHAINED);
    give("b", CallbackEvents.Receipt.CHAINED);

    assertThat(List.of(fireIn("b"), fireIn("a"))).containsExactly("b", "a");
    assertThat(trial.facts()).isEmpty();
  }

  @Test
  void oneThatFiresItAgainWhileAnotherWaitsIsContested() throws Exception {
    give("a", CallbackEvents.Receipt.CHAINED);
    give("b", CallbackEvents.Receipt.CHAINED);
    fireIn("b");
    fireIn("b");

    assertThat(trial.facts()).containsExactly("contested");
  }

  @Test
  void unlessThatOtherLaterFiresItsOwn() throws Exception {
    give("a", CallbackEvents.Receipt.CHAINED);
    give("b", CallbackEvents.Receipt.CHAINED);
    fireIn("b");
    fireIn("b");
    fireIn("a");

    assertThat(trial.facts()).containsExactly("contested", "shared");
  }

  @Test
  void aCallThatHasReturnedDataWaitsForNothing() throws Exception {
    give("a", CallbackEvents.Receipt.FINISHED);
    give("b", CallbackEvents.Receipt.CHAINED);
    fireIn("b");
    fireIn("b");

    assertThat(trial.facts()).isEmpty();
  }

  @Test
  void aGiverThatWasDoneWithItMayBeFiringAnothers() throws Exception {
    give("a", CallbackEvents.Receipt.LEFT);
    give("b", CallbackEvents.Receipt.LEFT);
    fireIn("b");

    assertThat(trial.facts()).containsExactly("contested");
  }

  @Test
  void aStrangerFiresItForTheOneGiverThatWaits() throws Exception {
    give("a", CallbackEvents.Receipt.LEFT);
    assertThat(fire()).isEqualTo("a");
    give("b", CallbackEvents.Receipt.LEFT);
    assertThat(fire()).isEqualTo("b");

    assertThat(trial.facts()).isEmpty();
  }

  @Test
  void ifTwoWaitThenEvenTheSecondFiringIsContested() throws Exception {
    give("a", CallbackEvents.Receipt.LEFT);
    give("b", CallbackEvents.Receipt.LEFT);

    assertThat(List.of(fire(), fire())).containsOnly("nobody");
    assertThat(trial.facts()).containsExactly("contested", "contested");
  }

  @Test
  void aGivingThatIsDroppedForRoomStillPutsOthersInDoubt() {
    for (int request = 0; request < 2 * Givings.MAX_KEPT; request++) {
      give(("r" + request).intern(), CallbackEvents.Receipt.LEFT);
    }

    assertThat(Stream.generate(this::fire).limit(2 * Givings.MAX_KEPT)).containsOnly("nobody");
  }

  @Test
  void oneThatStrangersKeepFiringIsAListenerAndWasFromItsFirstFiringOn() throws Exception {
    give("a", CallbackEvents.Receipt.LEFT);
    fireIn("a");
    give("b", CallbackEvents.Receipt.LEFT);
    fireIn("c");

    assertThat(fireIn("d")).isEqualTo("d");
    assertThat(trial.facts()).containsExactly("shared");
  }
}
