package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.StepsInRequests;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import programs.queues.HomeMadeQueues;
import programs.queues.RunSites;

/** Requests that share a queue which the agent has never heard of. */
class SharedQueuesIT {
  @TempDir Path folder;

  @OnEachJdk
  void eachStepIsInItsOwnRequest(Jdk jdk) throws Exception {
    Program.of(jdk, folder, HomeMadeQueues.class).traced("scope=app,values").run().succeeded();

    Map<String, Integer> steps = StepsInRequests.countByKind(folder);

    assertThat(steps.remove("batch")).isZero();
    assertThat(steps)
        .hasSize(24)
        .allSatisfy((kind, count) -> assertThat(count).as(kind).isEqualTo(20));
  }

  @OnEachJdk
  @Tag("slow")
  void hooksAtCallsOfRunChangeNothingThatAProgramSees(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, RunSites.class);

    assertThat(program.untraced().run().out())
        .contains("caught inside", "NullPointerException", "40002");
    assertThat(program.traceUnharmed().untraced()).isEmpty();
    assertThat(program.traceUnharmed("include=*#main").untraced()).isEmpty();
  }

  @OnEachJdk(since = 11)
  @Tag("slow")
  void suchAMethodWithAMonitorIsStillCompiled(Jdk jdk) throws Exception {
    String compilations =
        Program.of(jdk, folder, RunSites.class)
            .withJvmOptions("-Xbatch", "-XX:+PrintCompilation", "-Xlog:monitormismatch=info")
            .traced("")
            .run()
            .succeeded()
            .out();

    assertThat(compilations)
        .containsPattern(" 3 +programs.queues.RunSites::execute")
        .containsPattern(" 4 +programs.queues.RunSites::execute")
        .doesNotContainPattern(
            "(?i)RunSites::execute.*(skipped|not compilable)|not compilable.*RunSites|mismatch in");
  }
}
