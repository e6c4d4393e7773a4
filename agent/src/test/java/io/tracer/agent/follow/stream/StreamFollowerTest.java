package io.tracer.agent.follow.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.boot.SiteHooks;
import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.follow.FollowingTrial;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamFollowerTest {
  private final Object queue = new Object();
  private FollowingTrial trial;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    trial = new FollowingTrial(folder);
  }

  private void offer(String request, Object... items) {
    trial.inRequest(request, () -> Stream.of(items).forEach(item -> SiteHooks.offers(queue, item)));
  }

  /** Returns whom the drain loop of a third request works for after each poll. */
  private List<String> drain(Object... items) {
    List<String> worksFor = new ArrayList<>();
    trial
        .taskOf("loop")
        .accept(
            () -> {
              int token = SiteHooks.polls(0);
              for (Object item : items) {
                SiteHooks.polled(queue, item, token);
                worksFor.add(trial.worksFor());
              }
            });
    return worksFor;
  }

  @Test
  void eachItemIsItsSendersEvenIfTheyAreEqual() {
    offer("a", "x", "y", "x");
    offer("b", "x");

    assertThat(drain("x", "y", "x", "x", null)).containsExactly("a", "a", "a", "b", "loop");
  }

  @Test
  void anItemMayOvertakeOneThatWasOfferedFirst() {
    offer("a", "x");
    offer("b", "y");

    assertThat(drain("y", "x")).containsExactly("b", "a");
  }

  @Test
  void anItemThatWasRefusedOrIsUnknownIsNobodys() {
    trial.inRequest(
        "a",
        () -> {
          SiteHooks.offers(queue, "x");
          SiteHooks.offered(queue, false);
        });
    offer("b", "y");

    assertThat(drain("x", "z", "y")).containsExactly("nobody", "nobody", "b");
  }

  @Test
  void anItemThatAnInnerPollPassesOnStaysItsSenders() {
    offer("a", "x");
    trial
        .taskOf("loop")
        .accept(
            () -> {
              int token = SiteHooks.polls(0);
              SiteHooks.passesOn(queue, "x");
              SiteHooks.polled(new Object(), "mapped", token);
              assertThat(trial.worksFor()).isEqualTo("a");

              SiteHooks.polled(new Object(), "from elsewhere", token);
              assertThat(trial.worksFor()).isEqualTo("loop");
            });
  }

  @Test
  void ofEqualItemsInAChannelThatDropsSomeNoneIsFollowed() {
    trial.inRequest("a", () -> TaskHooks.coroutines.sends(queue, "x", true));
    trial.inRequest("b", () -> TaskHooks.coroutines.sends(queue, "x", true));
    trial.inRequest("c", () -> TaskHooks.coroutines.sends(queue, "y", true));

    assertThat(drain("x", "y")).containsExactly("nobody", "c");
  }
}
