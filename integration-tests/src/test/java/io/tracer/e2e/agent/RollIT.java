package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import io.tracer.model.TraceReader;
import io.tracer.model.internal.read.RecordedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.Busy;
import programs.Server;

class RollIT {
  @TempDir Path folder;

  private List<Path> archives() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".zip")).sorted().toList();
    }
  }

  private List<String> names() throws IOException {
    return archives().stream().map(file -> file.getFileName().toString()).toList();
  }

  /** Returns the calls and their ends as one text, with any warnings. */
  private static String calls(List<Path> parts) throws IOException {
    StringBuilder calls = new StringBuilder();
    try (TraceReader reader = RecordedRun.group(parts).get(0).open(calls::append)) {
      for (TraceEvent event = reader.next(); event != null; event = reader.next()) {
        if (List.of(EventType.CALL, EventType.RETURN, EventType.THROW).contains(event.type())) {
          calls.append(event.type()).append(' ').append(event.call().method().name());
          calls.append(' ').append(event.call().objectId()).append('\n');
        }
      }
    }
    return calls.toString();
  }

  @OnEachJdk
  void partsOfASizeOpenAloneAndJoinIntoTheUnrolledTrace(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, Busy.class);
    Path whole = Files.move(program.trace("").path(), folder.resolve("whole"));
    Command.Result result = program.traced("roll=200k").run().succeeded();

    List<Path> parts = archives();
    assertThat(names()).hasSizeGreaterThan(5).startsWith("trace-000001.zip", "trace-000002.zip");
    assertThat(result.err()).contains("it is the last of " + parts.size() + " parts");
    for (Path part : parts) {
      assertThat(Trace.checked(part).path()).matches(path -> path.toFile().length() < 210 * 1024);
    }
    new Command(folder, "unzip").with("-tq", "trace-*.zip").run().succeeded();
    assertThat(calls(parts).equals(calls(List.of(whole)))).as("the same calls").isTrue();
  }

  @Test
  void theLimitIsThatOfAllPartsTogether() throws Exception {
    Program.of(Jdk.current(), folder, Busy.class).traced("roll=100k,limit=350k").run().succeeded();

    assertThat(archives()).hasSize(4);
    assertThat(Trace.checked(archives().get(3)).untraced())
        .containsExactly("#: tracing stopped at the limit, before the application did");
  }

  @Test
  void anIdleRunRollsByTimeAndAKillLeavesItsLastParts() throws Exception {
    Program program = Program.of(Jdk.current(), folder, Server.class);
    try (Command.Running server = program.traced("every=50ms,keep=3").start()) {
      server.awaitOutput("ready");

      String newest = Collections.max(names());
      server.await("newer parts only", () -> Collections.min(names()).compareTo(newest) > 0);
      server.process().destroyForcibly().waitFor();
    }

    // A kill can fall between the opening of a part and the deleting of an old one.
    assertThat(archives()).hasSizeBetween(3, 4);
    assertThat(RecordedRun.group(archives()))
        .extracting(RecordedRun::firstPart)
        .containsExactly(archives().get(0));
    assertThat(calls(archives())).containsOnlyOnce("CALL main").contains("missing");
  }

  @OnEachJdk
  void rollClosesThePartOnDemandWithAllThatHappenedBefore(Jdk jdk) throws Exception {
    List<String> replies = new ArrayList<>();
    try (Command.Running server = Program.of(jdk, folder, Server.class).traced("").start()) {
      for (int calls : new int[] {5, 6}) {
        server.tell(Integer.toString(calls));
        server.awaitOutput("served " + calls + "\n");
        long pid = server.process().pid();
        replies.add(
            jdk.forAttaching()
                .java(folder, "-jar", Project.AGENT, "roll", pid)
                .run()
                .succeeded()
                .out());
        Path closed = folder.resolve("trace-00000" + replies.size() + ".zip");
        assertThat(Trace.checked(closed).calls("serve")).hasSize(calls);
      }
      server.finish().succeeded();
    }

    assertThat(replies.get(1)).contains("trace-000002.zip: 6 calls", "trace-000003.zip");
    assertThat(names()).containsExactly("trace-000001.zip", "trace-000002.zip", "trace-000003.zip");
  }
}
