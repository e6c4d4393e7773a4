package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.e2e.support.Xes;
import io.tracer.model.EventType;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import programs.Server;

/** A long run outlives what happens to its files. */
@Tag("slow")
class BrokenFilesIT {
  @TempDir Path folder;

  private Command.Running start(String options) throws IOException {
    return Program.of(Jdk.current(), folder, Server.class)
        .traced("telemetry=off," + options)
        .start();
  }

  private static void serve(Command.Running server, int calls) throws Exception {
    server.tell(Integer.toString(calls));
    server.awaitOutput("served " + calls + "\n");
  }

  private void awaitCalls(Command.Running server, String file, int calls) throws Exception {
    server.await(
        "the calls on disk",
        () ->
            Trace.writtenSoFar(folder.resolve(file)).stream()
                    .filter(
                        event ->
                            event.type() == EventType.RETURN
                                && event.call().method().name().equals("serve"))
                    .count()
                == calls);
  }

  private void truncate(String file, long length) throws IOException {
    try (RandomAccessFile open = new RandomAccessFile(folder.resolve(file).toFile(), "rw")) {
      open.setLength(length);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', trace.zip, '', 0",
    "every=1h, trace-000001.zip, '', 2000",
    "'', trace.zip, .details.gz, 0"
  })
  void aTruncatedFileIsFollowedByANewPart(String options, String file, String suffix, long length)
      throws Exception {
    Command.Result result;
    try (Command.Running server = start(options)) {
      serve(server, 5);
      awaitCalls(server, file, 5);
      truncate(file + suffix, length);
      serve(server, 6);
      server.await("a new part", () -> Files.exists(folder.resolve("trace-000002.zip")));
      serve(server, 7);
      result = server.finish().succeeded();
    }

    assertThat(result.errLines())
        .hasSize(2)
        .allMatch(line -> line.contains("the file was truncated"));
    assertThat(result.errLines().get(1)).contains("wrote trace-000002.zip", "13 calls missing");
    assertThat(Trace.checked(folder.resolve("trace-000002.zip")).calls("serve")).hasSize(7);
    assertThat(Project.trace2xes(folder, ".", "all.csv").run().succeeded().err())
        .contains("13 calls missing between two parts (the file was truncated)");
  }

  @Test
  void aTruncationJustBeforeTheEndIsNoticedToo() throws Exception {
    try (Command.Running server = start("")) {
      serve(server, 5);
      awaitCalls(server, "trace.zip", 5);
      truncate("trace.zip", 0);
      assertThat(server.finish().succeeded().err())
          .contains("the file was truncated")
          .doesNotContain("wrote trace.zip");
    }
    assertThat(Trace.checked(folder.resolve("trace-000002.zip")).untraced())
        .singleElement()
        .asString()
        .contains("truncated");
  }

  /** A limit on file size fails writes just as a full disk does, and can be lifted again. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aRolledRunResumesWhenTheDiskHasRoomAgain() throws Exception {
    Command.Result result;
    try (Command.Running server = start("every=1h")) {
      serve(server, 5);
      awaitCalls(server, "trace-000001.zip", 5);
      limitFileSize(server, "400");
      serve(server, 6);
      server.await("the warning", () -> server.errorsSoFar().contains("cannot write"));
      assertThat(
              Jdk.current()
                  .java(folder, "-jar", Project.AGENT, "roll", server.process().pid())
                  .run()
                  .exitCode())
          .as("a roll while the disk is full")
          .isOne();
      limitFileSize(server, "unlimited");
      server.await("a new part", () -> folder.resolve("trace-000002.zip").toFile().length() > 400);
      serve(server, 7);
      result = server.finish().succeeded();
    }

    assertThat(result.errLines()).hasSize(2).last().asString().contains("6 calls missing");
    Command.Result converted =
        Project.trace2xes(folder, "--profile", "activities", ".", "all.xes").run().succeeded();
    assertThat(converted.err()).contains("6 calls missing between two parts");
    XLog log = Xes.parse(folder.resolve("all.xes"));
    assertThat(log.get(0))
        .filteredOn(event -> Xes.value(event, "concept:name").equals("Server.serve"))
        .hasSize(12);
    assertThat(Activities.ofCases(log, "incomplete")).containsExactly("true");
  }

  private void limitFileSize(Command.Running server, String bytes) throws Exception {
    new Command(folder, "prlimit")
        .with("--pid", server.process().pid(), "--fsize=" + bytes + ":")
        .run()
        .succeeded();
  }
}
