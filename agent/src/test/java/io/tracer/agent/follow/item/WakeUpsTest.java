package io.tracer.agent.follow.item;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.follow.FollowingTrial;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WakeUpsTest {
  private final Object queue = new Object();
  private FollowingTrial trial;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    trial = new FollowingTrial(folder);
  }

  private String poll(Object item) {
    TaskHooks.queues.removedHead(item, queue);
    return trial.worksFor();
  }

  @Test
  void onePollOfAQueueWhoseLoopNobodyWakesIsALoanAndASecondIsWork() {
    Consumer<Runnable> task = trial.submit();
    trial.inRequest("a", () -> TaskHooks.queues.appends(1, queue));
    trial.inRequest("b", () -> TaskHooks.queues.appends(2, queue));

    task.accept(() -> assertThat(List.of(poll(1), poll(2))).containsExactly("nobody", "b"));
  }

  @Test
  void aTaskThatTheWorkOnAnItemStartsIsTheNextTurnOfItsMailbox() {
    List<Consumer<Runnable>> turns = new ArrayList<>();
    trial.inRequest(
        "a",
        () -> {
          TaskHooks.queues.appends(1, queue);
          turns.add(trial.submit());
        });
    trial.inRequest("b", () -> TaskHooks.queues.appends(2, queue));

    turns
        .get(0)
        .accept(
            () -> {
              assertThat(poll(1)).isEqualTo("a");
              turns.add(trial.submit());
            });
    turns.get(1).accept(() -> assertThat(poll(2)).isEqualTo("b"));
  }
}
