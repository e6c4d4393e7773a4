package io.tracer.agent.follow.executor;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.boot.SiteHooks;
import io.tracer.agent.follow.FollowingTrial;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExecutorFollowerTest {
  private final Runnable task = new FutureTask<>(() -> null);
  private final Object executor = new Object();
  private FollowingTrial trial;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    trial = new FollowingTrial(folder);
  }

  private String run() {
    int token = SiteHooks.runs(task);
    String runsFor = trial.worksFor();
    SiteHooks.ran(token);
    return runsFor;
  }

  @Test
  void theRunsOfOneTaskPairWithItsGiversInOrder() {
    trial.inRequest("a", () -> SiteHooks.given(executor, task, 1));
    trial.inRequest("b", () -> SiteHooks.given(executor, task, 1));

    assertThat(List.of(run(), run(), run())).containsExactly("a", "b", "nobody");
  }

  @Test
  void anExecutorThatPassesItOnDoesNotTakeItOver() {
    trial.inRequest("a", () -> SiteHooks.given(executor, task, 1));
    trial.inRequest("b", () -> SiteHooks.given(new Object(), task, 2));

    assertThat(List.of(run(), run())).containsExactly("a", "nobody");
  }

  @Test
  void oneThatIsRefusedIsTakenBack() {
    trial.inRequest(
        "a",
        () -> {
          SiteHooks.given(executor, task, 1);
          SiteHooks.refused(1);
        });

    assertThat(run()).isEqualTo("nobody");
  }
}
