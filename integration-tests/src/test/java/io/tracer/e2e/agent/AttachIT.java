package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.model.EventType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import programs.Server;

class AttachIT {
  @TempDir Path folder;
  @TempDir Path callersFolder;

  private Command.Result tracer(Jdk jdk, Object... arguments) throws Exception {
    return jdk.forAttaching().java(callersFolder, "-jar", Project.AGENT, List.of(arguments)).run();
  }

  private static void serve(Command.Running server, int calls) throws Exception {
    server.tell(Integer.toString(calls));
    server.awaitOutput("served " + calls + "\n");
  }

  @OnEachJdk
  void aRunningJvmIsTracedBetweenAttachAndStopAgainAndAgain(Jdk jdk) throws Exception {
    Program program =
        Program.of(jdk, folder, Server.class)
            .withJvmOptions(
                jdk.version() == 8
                    ? "-XX:TraceRedefineClasses=1"
                    : "-Xlog:redefine+class+load=info");
    try (Command.Running server = program.untraced().start()) {
      long pid = server.process().pid();
      serve(server, 1);
      assertThat(tracer(jdk, "list").succeeded().out()).contains(pid + " programs.Server");
      assertThat(tracer(jdk, "stop", pid).err())
          .isEqualTo("tracer: JVM " + pid + ": not being traced\n");

      for (int calls : new int[] {20, 30}) {
        tracer(jdk, "attach", pid, "out=traces/" + calls + ".zip").succeeded();
        assertThat(tracer(jdk, "attach", pid).err()).contains("already tracing");
        serve(server, calls);
        assertThat(tracer(jdk, "stop", pid).succeeded().out()).contains(calls + " calls");
        serve(server, calls + 1);

        Trace trace = Trace.checked(callersFolder.resolve("traces/" + calls + ".zip"));
        assertThat(trace.calls("serve"))
            .hasSize(calls)
            .allMatch(event -> event.threadName().equals("main"));
        assertThat(trace.events(EventType.OBJECT_ALLOCATION)).hasSize(1);
      }
      Command.Result ended = server.finish().succeeded();
      assertThat(ended.err()).doesNotContain("tracer:");
      assertThat(ended.out().lines())
          .as("probes put in and taken out, twice")
          .filteredOn(line -> line.contains("redefined name=programs.Server,"))
          .hasSize(4);
    }
  }

  @OnEachJdk
  void stopEndsATraceBegunAtStartUp(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, Server.class);
    try (Command.Running server = program.traced("").start()) {
      serve(server, 5);
      tracer(jdk, "stop", server.process().pid()).succeeded();
      serve(server, 6);
      server.finish().succeeded();
    }
    assertThat(program.trace().calls("serve")).hasSize(5);
  }

  @OnEachJdk
  void errorsReachTheCallerAndSpareTheTarget(Jdk jdk) throws Exception {
    Files.createFile(callersFolder.resolve("file"));
    try (Command.Running server = Program.of(jdk, folder, Server.class).untraced().start();
        Command.Running noJvm = new Command(folder, "cat").start()) {
      long pid = server.process().pid();
      serve(server, 1);

      assertThat(tracer(jdk, "attach", pid, "vlues=true"))
          .isEqualTo(
              new Command.Result(
                  2, "", "tracer: unknown option 'vlues'; did you mean 'values'?\n"));
      Command.Result unwritable = tracer(jdk, "attach", pid, "out=file/trace.zip");
      assertThat(unwritable.exitCode()).isEqualTo(1);
      assertThat(unwritable.errLines()).singleElement().asString().contains("cannot write");
      assertThat(tracer(jdk, "attach", noJvm.process().pid()).err()).contains("is not a JVM");

      serve(server, 2);
      server.finish().succeeded();
      noJvm.finish().succeeded();
    }
  }
}
