package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import programs.Catches;
import programs.Mocking;

class OtherAgentsIT {
  @TempDir Path folder;

  @OnEachJdk
  @Tag("slow")
  void jacocoMeasuresTheSameBeforeAndAfterOurs(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, Catches.class);
    String jacoco =
        "-javaagent:"
            + Project.library("org.jacoco.agent-runtime")
            + "=append=false,sessionid=s,includes=programs.*";
    String tracer =
        "-javaagent:"
            + Project.AGENT
            + "=out=trace.zip,quiet,exclude=org.jacoco.*:*#$jacocoInit,"
            + Program.EVERY_OPTION;
    Command.Result expected = program.withJvmOptions(jacoco).untraced().run();
    byte[] coverage = coverage();
    String story = program.trace("").story("written");

    for (List<String> agents : List.of(List.of(jacoco, tracer), List.of(tracer, jacoco))) {
      assertThat(program.withJvmOptions(agents).untraced().run()).isEqualTo(expected);
      assertThat(coverage()).isEqualTo(coverage);
      assertThat(program.trace().story("written")).isEqualTo(story);
    }
  }

  /** Skips the file's header and session, which has times in it. */
  private byte[] coverage() throws IOException {
    byte[] file = Files.readAllBytes(folder.resolve("jacoco.exec"));
    return Arrays.copyOfRange(file, 5 + 4 + 16, file.length);
  }

  @OnEachJdk(since = 11)
  @Tag("slow")
  void inlineMocksWorkBesideTheApplicationsOwnByteBuddy(Jdk jdk) throws Exception {
    Path mockito = Project.jarOf("org.mockito.Mockito");
    String classPath =
        Project.classPath(
            jdk.programs(),
            mockito,
            Project.jarOf("net.bytebuddy.ByteBuddy"),
            Project.jarOf("net.bytebuddy.agent.Installer"),
            Project.jarOf("org.objenesis.Objenesis"));
    Program program =
        Program.of(
            jdk,
            folder,
            "-javaagent:" + mockito,
            "-Xshare:off",
            "-cp",
            classPath,
            Mocking.class.getName());

    Trace trace = program.traceUnharmed("include=programs.*:org.mockito.*:net.bytebuddy.ByteBuddy");

    assertThat(program.untraced().run().out()).isEqualTo("real\nmocked real real\n");
    assertThat(trace.calls("answer"))
        .filteredOn(event -> event.call().method().className().endsWith("$Service"))
        .hasSizeGreaterThanOrEqualTo(3);
    assertThat(trace.untraced()).isEmpty();
  }
}
