package io.tracer.e2e.breadth;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.StepsInRequests;
import java.io.File;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests that share the queue of a library, most of which the agent has no hook for. */
@Tag("slow")
class LibraryQueuesIT {
  private static final Service QUEUES = Service.of("queues", "");

  @TempDir Path folder;

  @OnEachJdk(since = 17)
  void eachStepIsInItsOwnRequest(Jdk jdk) throws Exception {
    assertFollowed(QUEUES.program(jdk, folder).traced("scope=app,values,own=app.jar"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void alsoBesideAnAgentThatWrapsTasks(boolean itIsFirst) throws Exception {
    String other =
        "-javaagent:" + QUEUES.build().resolve("lib/transmittable-thread-local-2.14.5.jar");
    Command command = QUEUES.program(Jdk.current(), folder).traced("scope=app,values,own=app.jar");
    command.words().add(itIsFirst ? 1 : 2, other);
    assertFollowed(command);
  }

  @Test
  void soIsEachItemOfAKotlinChannel(@TempDir Path classes) throws Exception {
    Kotlin.compile(Project.PROGRAMS.resolve("handoffs/OnChannels.kt"), classes);
    String classPath =
        Project.classPath(classes, Project.PROGRAMS) + File.pathSeparator + Kotlin.libraries();

    Program.of(Jdk.current(), folder, "-cp", classPath, "programs.queues.OnChannels")
        .withDefaults("values")
        .run()
        .succeeded();

    assertThat(StepsInRequests.countByKind(folder))
        .hasSize(10)
        .allSatisfy((kind, count) -> assertThat(count).as(kind).isEqualTo(20));
  }

  private void assertFollowed(Command command) throws Exception {
    command.run().succeeded();

    assertThat(StepsInRequests.countByKind(folder))
        .hasSize(16)
        .allSatisfy((kind, count) -> assertThat(count).as(kind).isEqualTo(20));
  }
}
