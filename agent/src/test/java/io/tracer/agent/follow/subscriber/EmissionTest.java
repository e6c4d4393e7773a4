package io.tracer.agent.follow.subscriber;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.follow.FollowingTrial;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmissionTest {
  private final Object subscriber = new Object();
  private FollowingTrial trial;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    trial = new FollowingTrial(folder);
    trial.taskOf("a").accept(() -> TaskHooks.subscribers.registered(subscriber, null));
    trial.work();
  }

  private String emitIn(String request) {
    String[] runsFor = new String[1];
    trial.inRequest(
        request,
        () -> {
          int emitting = TaskHooks.subscribers.emitting();
          int token = TaskHooks.subscribers.signalled(subscriber, null, false);
          runsFor[0] = trial.worksFor();
          TaskHooks.end(token);
          TaskHooks.subscribers.emitted(emitting);
        });
    return runsFor[0];
  }

  @Test
  void aRequestThatWaitsForItemsGetsThem() throws Exception {
    assertThat(emitIn("b")).isEqualTo("a");
    assertThat(trial.facts()).isEmpty();
  }

  @Test
  void onceItIsAnsweredTheyStayWithTheirSenders() {
    trial.answer("a");

    assertThat(emitIn("b")).isEqualTo("b");
  }

  @Test
  void soTheyDoIfItSendsItemsItselfAndTheConverterIsToldOfEarlierOnes() throws Exception {
    emitIn("b");
    emitIn("a");

    assertThat(emitIn("c")).isEqualTo("c");
    assertThat(trial.facts()).containsExactly("shared");
  }

  @Test
  void whatADrainLoopPassesOnToSuchASubscriberIsNobodys() {
    trial.answer("a");
    emitIn("b");

    trial
        .taskOf("b")
        .accept(
            () -> {
              TaskHooks.subscribers.signalled(subscriber, null, false);
              assertThat(trial.worksFor()).isEqualTo("nobody");
            });
  }
}
