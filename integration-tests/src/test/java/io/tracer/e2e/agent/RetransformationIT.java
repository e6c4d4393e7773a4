package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.LambdaLookalike;
import programs.Named;

/** What a class keeps when the JVM rebuilds it for {@code attach} and {@code stop}. */
@Tag("slow")
class RetransformationIT {
  private static final String NAMES =
      "[java.lang.String item, int count][final java.lang.String article] ";

  @TempDir Path folder;

  private void tracerThenAsk(Jdk jdk, Command.Running target, String command, Object... options)
      throws Exception {
    jdk.forAttaching()
        .java(folder, "-jar", Project.AGENT, command, target.process().pid(), List.of(options))
        .run()
        .succeeded();
    target.tell(command);
    target.awaitOutput(" " + command + "\n");
  }

  @OnEachJdk(since = 17)
  void parameterNamesSurviveAttachAndStop(Jdk jdk) throws Exception {
    Program program = Program.withLibraries(jdk, folder, Named.class);
    try (Command.Running target = program.untraced().start()) {
      target.awaitOutput("ready");
      tracerThenAsk(jdk, target, "attach", "out=trace.zip");
      tracerThenAsk(jdk, target, "stop");

      assertThat(target.finish().succeeded().out().lines())
          .containsExactly("ready 1", NAMES + "attach", NAMES + "stop");
    }
    assertThat(Trace.checked(folder.resolve("trace.zip")).calls("price")).hasSize(1);
  }

  @OnEachJdk(since = 17)
  void parameterNamesSurviveStoppingATraceBegunAtStartUp(Jdk jdk) throws Exception {
    try (Command.Running target =
        Program.withLibraries(jdk, folder, Named.class).traced("").start()) {
      target.awaitOutput("ready");
      tracerThenAsk(jdk, target, "stop");

      assertThat(target.finish().succeeded().out()).endsWith(NAMES + "stop\n");
    }
  }

  /** Java 8 shows agents its lambda classes, under such names. Here they are ordinary classes. */
  @Test
  void java8sLambdaClassesAreNeitherWovenNorRetransformed() throws Exception {
    Program program =
        Program.of(Jdk.current(), folder, LambdaLookalike.class)
            .withJvmOptions("-Xlog:redefine+class+load=info:file=redefined.txt");
    assertThat(program.trace("").calls("run")).hasSize(1);

    try (Command.Running target =
        program.withJvmOptions("-Dio.tracer.pretendJava=8").traced("").start()) {
      target.awaitOutput("ran");
      Jdk.current()
          .java(folder, "-jar", Project.AGENT, "stop", target.process().pid())
          .run()
          .succeeded();
      target.finish().succeeded();
    }

    Trace onJava8 = program.trace();
    assertThat(onJava8.calls("run")).isEmpty();
    assertThat(onJava8.calls("body")).hasSize(1);
    assertThat(onJava8.untraced()).isEmpty();
    assertThat(folder.resolve("redefined.txt"))
        .content()
        .contains("programs.LambdaLookalike,")
        .doesNotContain("$$Lambda");
  }
}
