package io.tracer.agent.follow.item;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.follow.FollowingTrial;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BorrowingTest {
  private final Object queue = new Object();
  private FollowingTrial trial;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    trial = new FollowingTrial(folder);
  }

  private void put(String request, Object item) {
    trial.inRequest(request, () -> TaskHooks.queues.puts(item, queue));
  }

  private String take(Object item) {
    TaskHooks.queues.asks(queue);
    TaskHooks.queues.taken(item, queue, true);
    trial.work();
    return trial.worksFor();
  }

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
