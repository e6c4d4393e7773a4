package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.e2e.support.Xes;
import io.tracer.model.EventType;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.Endings;
import programs.Overreaching;

@Tag("slow")
class EndingsIT {
  @TempDir Path folder;

  @OnEachJdk
  void everyEndingLeavesAWholeTraceWithTheShutdownHooksCalls(Jdk jdk) throws Exception {
    for (String ending : List.of("return", "throw", "exit", "halt", "daemons")) {
      Trace trace = Program.of(jdk, folder, Endings.class, ending).traceUnharmed();

      assertThat(trace.count(EventType.CALL, "deep")).as(ending).isEqualTo(4);
      assertThat(trace.count(EventType.RETURN, "deep"))
          .as(ending)
          .isEqualTo(ending.equals("return") || ending.equals("daemons") ? 4 : 0);
      assertThat(trace.count(EventType.THROW, "deep"))
          .as(ending)
          .isEqualTo(ending.equals("throw") ? 4 : 0);
      assertThat(trace.count(EventType.RETURN, "inHook"))
          .as(ending)
          .isEqualTo(ending.equals("halt") ? 0 : 1);
      assertThat(folder.toFile().list()).containsExactly("trace.zip");
    }
  }

  @OnEachJdk
  void sigtermFinishesTheTrace(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, Endings.class, "wait");
    try (Command.Running running = program.traced("quiet").start()) {
      running.awaitOutput("ready");
      running.process().toHandle().destroy();

      assertThat(running.finish()).isEqualTo(new Command.Result(143, "ready\nhook\n", ""));
    }
    assertThat(program.trace().calls("inHook")).hasSize(1);
    assertThat(Xes.convert(folder, "--strict").stream().map(each -> Xes.value(each, "incomplete")))
        .containsExactly("true", "false");
  }

  /** The JVM runs no Java code after that error, so this ending is like a kill. */
  @Test
  void exitOnOutOfMemoryErrorLeavesAnUnfinishedTraceThatConverts() throws Exception {
    Program program =
        Program.of(Jdk.current(), folder, Overreaching.class)
            .withJvmOptions("-XX:+ExitOnOutOfMemoryError", "-Xmx64m");
    try (Command.Running running = program.traced("").start()) {
      running.awaitOutput("ready");
      running.await(
          "the call to reach the disk",
          () ->
              Trace.writtenSoFar(folder.resolve("trace.zip")).stream()
                  .anyMatch(event -> event.type() == EventType.CALL));

      assertThat(running.finish().exitCode()).isEqualTo(3);
    }
    Command.Result summary = Project.trace2xes(folder, "summary", "trace.zip").run().succeeded();
    assertThat(summary.out()).contains("programs.Overreaching.main");
    assertThat(summary.err() + summary.out()).contains("unfinished");
  }

  @OnEachJdk
  void afterAKillWhatIsOnDiskConvertsWithSignaturesAndCanBeRepaired(Jdk jdk) throws Exception {
    try (Command.Running running =
        Program.of(jdk, folder, Endings.class, "wait").traced("").start()) {
      running.awaitOutput("ready");
      running.await(
          "the last call to reach the disk",
          () ->
              Trace.writtenSoFar(folder.resolve("trace.zip")).stream()
                  .filter(event -> event.type() == EventType.CALL)
                  .anyMatch(event -> event.call().method().name().equals("waitForSignal")));
      running.process().destroyForcibly().waitFor();
    }

    assertThat(Project.trace2xes(folder, "trace.zip", "killed.xes").run().succeeded().errLines())
        .singleElement()
        .asString()
        .contains("warning", "unfinished");
    assertThat(
            Xes.events(Xes.parse(folder.resolve("killed.xes"))).stream()
                .map(event -> Xes.value(event, "concept:name")))
        .endsWith(
            "programs.Endings.deep(int,java.lang.String)", "programs.Endings.waitForSignal()");
    assertThat(Project.trace2xes(folder, "--strict", "trace.zip", "strict.xes").run().exitCode())
        .isEqualTo(1);
    Project.trace2xes(folder, "repair", "trace.zip", "whole.zip").run().succeeded();
    new Command(folder, "unzip").with("-tq", "whole.zip").run().succeeded();
    Program.of(jdk, folder, Endings.class, "return").tracedAgain("").run().succeeded();
    assertThat(Project.trace2xes(folder, "summary", "trace.zip.1").run().succeeded().out())
        .as("a restart keeps the trace of the crash")
        .contains("programs.Endings.waitForSignal()");
    assertThat(
            Trace.checked(folder.resolve("whole.zip"))
                .calls("waitForSignal")
                .get(0)
                .call()
                .method()
                .descriptor())
        .isEqualTo("()V");
  }
}
