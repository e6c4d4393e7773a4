package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.StepsInRequests;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import programs.queues.HomeMadeQueues;

/** Requests that share a queue which the agent has never heard of. */
class SharedQueuesIT {
  @TempDir Path folder;

  @OnEachJdk
  void eachStepIsInItsOwnRequest(Jdk jdk) throws Exception {
    Program.of(jdk, folder, HomeMadeQueues.class).traced("scope=app,values").run().succeeded();

    Map<String, Integer> steps = StepsInRequests.countByKind(folder);

    assertThat(steps.remove("batch")).isZero();
    // After an item of a blocking queue, a task may be a worker that serves everyone.
    assertThat(steps.remove("taken-in-passing")).isPositive();
    assertThat(steps)
        .hasSize(18)
        .allSatisfy((kind, count) -> assertThat(count).as(kind).isEqualTo(20));
  }
}
