package io.tracer.agent.follow.item;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.boot.TaskHooks;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class WorkerEvidenceTest extends TakingItems {

  @Test
  void aTaskThatTakesOneItemStaysInItsRequest() throws Exception {
    put("a", 1);
    put("b", 2);
    trial.taskOf("b").accept(() -> assertThat(take(1)).isEqualTo("b"));

    assertThat(trial.facts()).isEmpty();
  }

  @Test
  void soDoesOneThatEmptiesAQueueWhileItsRequestWaits() throws Exception {
    put("a", 1);
    put("a", 2);
    trial
        .taskOf("b")
        .accept(() -> assertThat(List.of(take(1), take(2), take(null))).containsOnly("b"));

    assertThat(trial.facts()).isEmpty();
  }

  @Test
  void oneThatComesBackToAQueueWhichItsStarterFeedsIsAWorkerFromItsFirstItemOn() throws Exception {
    put("a", 1);
    put("b", 2);
    put("c", 3);
    trial
        .taskOf("b")
        .accept(
            () -> {
              take(1);
              assertThat(List.of(take(2), take(3))).containsExactly("b", "c");
            });

    assertThat(trial.facts()).containsExactly("served", "served");
  }

  @Test
  void soIsOneThatComesBackAfterItsStarterIsAnsweredEvenIfItThenWaitsForEver() throws Exception {
    Consumer<Runnable> worker = trial.taskOf("start");
    trial.answer("start");
    put("a", 1);
    worker.accept(
        () -> {
          take(1);
          TaskHooks.queues.asks(queue);
        });

    assertThat(trial.facts()).containsExactly("served");
  }
}
