package io.tracer.agent.follow.item;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.boot.TaskHooks;
import org.junit.jupiter.api.Test;

class BorrowingTest extends TakingItems {

  @Test
  void whatIsPutBackWhereItWasTakenFromIsNoWorkForItsNextTaker() {
    trial
        .taskOf("a")
        .accept(
            () -> {
              take("connection");
              TaskHooks.queues.puts("connection", queue);
            });

    trial.submit().accept(() -> assertThat(take("connection")).isEqualTo("nobody"));
  }

  @Test
  void whatIsPutThereAnewIs() {
    put("a", "job");

    trial.submit().accept(() -> assertThat(take("job")).isEqualTo("a"));
  }
}
