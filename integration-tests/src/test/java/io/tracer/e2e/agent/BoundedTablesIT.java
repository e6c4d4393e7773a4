package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import programs.Hoarding;

/** A program that fits its heap untraced fits it traced, and what the agent forgets is counted. */
@Tag("slow")
class BoundedTablesIT {
  @TempDir Path folder;

  private void assertFits(Jdk jdk, String hoard, String options, String gap) throws Exception {
    Program program = Program.of(jdk, folder, Hoarding.class, hoard).withJvmOptions("-Xmx32m");
    Command.Result result = program.traced(options).run().succeeded();

    assertThat(result.out()).isEqualTo("done\n");
    assertThat(result.errLines())
        .singleElement()
        .asString()
        .containsPattern("\\d{2},\\d{3} " + gap + " forgotten");
    assertThat(program.trace().untraced()).anyMatch(line -> line.contains(gap + " forgotten"));
  }

  @OnEachJdk
  void oneTaskThatNeverBegins(Jdk jdk) throws Exception {
    assertFits(jdk, "same task", "", "hand-offs");
  }

  @OnEachJdk
  void manyTasksThatNeverBegin(Jdk jdk) throws Exception {
    assertFits(jdk, "tasks", "objects=false", "hand-offs");
  }

  @OnEachJdk
  void manyLiveObjects(Jdk jdk) throws Exception {
    assertFits(jdk, "objects", "", "objects");
  }
}
