package io.tracer.agent.follow.callback;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.boot.CallbackEvents;
import io.tracer.agent.boot.SiteHooks;
import io.tracer.agent.follow.FollowingTrial;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RivalGiversTest {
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

  private void give(String request, int outcome) {
    trial.inRequest(request, () -> SiteHooks.left(SiteHooks.leaves(callback), outcome));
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
