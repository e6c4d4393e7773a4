package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import programs.Lists;
import programs.Server;
import programs.Threads;

class OutputIT {
  @TempDir Path folder;

  /** A limit on file size fails writes just as a full disk does, and needs no privileges. */
  @OnEachJdk
  void aFullDiskGivesOneWarningAndATraceThatConverts(Jdk jdk) throws Exception {
    List<String> java = Program.of(jdk, folder, Threads.class, "signals").traced("").words();

    Command.Result result =
        new Command(folder, "sh")
            .with("-c", "ulimit -f 600; exec \"$@\"", "sh", java)
            .run()
            .succeeded();

    assertThat(result.out()).isEqualTo("interrupted: true\n");
    assertThat(result.errLines())
        .singleElement()
        .asString()
        .contains("cannot write trace.zip", "still converts");
    Command.Result summary = Project.trace2xes(folder, "summary", "trace.zip").run().succeeded();
    assertThat(summary.out()).contains("programs.Threads.work()");
    assertThat(summary.errLines()).singleElement().asString().contains("unfinished");
  }

  @OnEachJdk
  void anUnwritablePlaceGivesOneWarningAndTheProgramRuns(Jdk jdk) throws Exception {
    Files.createFile(folder.resolve("file"));
    for (String out : List.of("file/trace.zip", "/dev/full")) {
      Command.Result result =
          Program.of(jdk, folder, Lists.class)
              .withJvmOptions("-javaagent:" + Project.AGENT + "=out=" + out)
              .untraced()
              .run()
              .succeeded();

      assertThat(result.out()).isEqualTo("true [a]\n");
      assertThat(result.errLines())
          .singleElement()
          .asString()
          .contains("cannot write " + out, "runs untraced");
    }
  }

  @OnEachJdk
  void aTraceBeingWrittenIsNeverReplacedAndAFinishedOneIs(Jdk jdk) throws Exception {
    Program server = Program.of(jdk, folder, Server.class);
    Program second = Program.of(jdk, folder, Lists.class);
    try (Command.Running first = server.traced("").start()) {
      first.awaitOutput("ready");
      try (Command.Running parallel = second.traced("").start()) {
        String name = "trace-" + parallel.process().pid() + ".zip";
        assertThat(parallel.finish().succeeded().err()).contains("wrote " + name);
        assertThat(Trace.checked(folder.resolve(name)).calls("use")).hasSize(1);
      }
      first.tell("3");
      first.finish().succeeded();
    }
    assertThat(server.trace().calls("serve")).hasSize(3);
    assertThat(second.trace("").calls("serve")).isEmpty();
  }
}
