package io.tracer.e2e.breadth;

import static io.tracer.e2e.support.HandOffTrees.ONLY_STEPS;
import static io.tracer.e2e.support.HandOffTrees.SEED;
import static io.tracer.e2e.support.HandOffTrees.WHOLE_PROGRAM;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.HandOffTrees;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import programs.handoffs.OnReactor;
import programs.handoffs.OnSpring;
import programs.handoffs.OnSwing;
import programs.handoffs.OnTomcat;
import programs.handoffs.RandomHandOffs;

/**
 * The random trees of {@code RandomHandOffsIT}, with Spring's {@code @Async}, Tomcat's pool,
 * Reactor's schedulers, Swing's queue and Kotlin's coroutines among the mechanisms. None of those
 * is traced itself.
 */
@Tag("slow")
class LibraryHandOffsIT {
  private static final int TREES = 300;
  private static final List<String> LIBRARIES =
      List.of(
          OnSpring.class.getName(),
          OnTomcat.class.getName(),
          OnReactor.class.getName(),
          OnSwing.class.getName(),
          "programs.handoffs.OnCoroutines");

  @TempDir static Path kotlinClasses;
  @TempDir Path folder;

  @BeforeAll
  static void compileTheCoroutines() throws Exception {
    Kotlin.compile(Project.PROGRAMS.resolve("handoffs/OnCoroutines.kt"), kotlinClasses);
  }

  @OnEachJdk(since = 17)
  void fromTheStart(Jdk jdk) throws Exception {
    assertFollowed(program(jdk).traced(WHOLE_PROGRAM).run());
  }

  @OnEachJdk(since = 17)
  void afterAttachWithoutObjects(Jdk jdk) throws Exception {
    try (Command.Running running = program(jdk).untraced().start()) {
      HandOffTrees.attach(jdk, folder, running, "objects=false," + ONLY_STEPS);
      assertFollowed(running.finish());
    }
  }

  private Program program(Jdk jdk) throws Exception {
    String classPath =
        String.join(
            File.pathSeparator,
            kotlinClasses.toString(),
            Kotlin.libraries(),
            Project.testClassPath());
    return Program.of(
        jdk, folder, "-cp", classPath, RandomHandOffs.class.getName(), SEED, TREES, LIBRARIES);
  }

  private void assertFollowed(Command.Result run) throws Exception {
    HandOffTrees.assertEveryStepIsInItsPlace(folder, run.succeeded().out());
  }
}
