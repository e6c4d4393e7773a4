package io.tracer.agent.follow.callback;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.boot.CallbackEvents;
import io.tracer.agent.boot.SiteHooks;
import io.tracer.agent.follow.FollowingTrial;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SoleGiverTest {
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
