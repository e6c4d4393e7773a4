package io.tracer.e2e.agent;

import static io.tracer.e2e.support.HandOffTrees.ONLY_STEPS;
import static io.tracer.e2e.support.HandOffTrees.SEED;
import static io.tracer.e2e.support.HandOffTrees.WHOLE_PROGRAM;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.HandOffTrees;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import programs.handoffs.RandomHandOffs;

/**
 * Random trees of hand-offs over all the JDK's mechanisms, with concurrent requests on shared pools
 * and chores between them. Every call must land in its own request and in no other.
 */
class RandomHandOffsIT {
  private static final int TREES = 200;

  @TempDir Path folder;

  @OnEachJdk
  void withTheWholeProgramTraced(Jdk jdk) throws Exception {
    assertFollowed(program(jdk).traced(WHOLE_PROGRAM).run());
  }

  @OnEachJdk
  @Tag("slow")
  void withoutObjectsAndWithTasksThatMakeNoTracedCall(Jdk jdk) throws Exception {
    assertFollowed(program(jdk).traced("objects=false," + ONLY_STEPS).run());
  }

  @OnEachJdk
  @Tag("slow")
  void afterAttachWithWorkersFromBefore(Jdk jdk) throws Exception {
    try (Command.Running running = program(jdk).untraced().start()) {
      HandOffTrees.attach(jdk, folder, running, WHOLE_PROGRAM);
      assertFollowed(running.finish());
    }
  }

  private Program program(Jdk jdk) {
    return Program.of(jdk, folder, RandomHandOffs.class, SEED, TREES);
  }

  private void assertFollowed(Command.Result run) throws Exception {
    HandOffTrees.assertEveryStepIsInItsPlace(folder, run.succeeded().out());
  }
}
