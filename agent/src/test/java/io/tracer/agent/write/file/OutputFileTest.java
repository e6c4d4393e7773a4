package io.tracer.agent.write.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  /** No process has this id, so the owner looks as if it ran in another container. */
  private static final String UNSEEN_PID = "2000000042";

  @TempDir File folder;

  private OutputFile open(String out, String pid) throws IOException {
    return OutputFile.open(OutputName.of(out, folder, pid, Instant.parse("2026-01-02T03:04:05Z")));
  }

  private String nameFor(String out) throws IOException {
    try (OutputFile opened = open(out, "42")) {
      opened.release();
      return folder.toPath().relativize(opened.path().toPath()).toString();
    }
  }

  private Path path(String name) {
    return folder.toPath().resolve(name);
  }

  private void crash(String text) throws IOException {
    try (OutputFile crashed = open("run.zip", UNSEEN_PID)) {
      crashed.archive.writeBytes(text);
    }
    assertThat(path("run.zip.details.gz").toFile().setLastModified(0)).isTrue();
  }

  @Test
  void theDefaultNeverOverwrites() throws Exception {
    assertThat(List.of(nameFor(null), nameFor(null), nameFor("runs/")))
        .containsExactly("trace-42.zip", "trace-42-1.zip", "runs/trace-42.zip");
  }

  @Test
  void placeholdersAreFilledIn() throws Exception {
    assertThat(nameFor("a/b/%t-%p.zip")).isEqualTo("a/b/20260102-030405-42.zip");
  }

  @Test
  void eachRestartKeepsTheLastCrash() throws Exception {
    crash("first");
    crash("second");

    assertThat(nameFor("run.zip")).isEqualTo("run.zip");
    assertThat(path("run-unfinished.zip")).hasContent("second");
    assertThat(path("run-unfinished.zip.details.gz")).exists();
  }

  /** Windows refuses to rename a file that some program has open. A folder in the way does too. */
  @Test
  void aCrashThatCannotBeRenamedIsLeftAlone() throws Exception {
    crash("evidence");
    Files.createDirectories(path("run-unfinished.zip/occupied"));

    assertThat(nameFor("run.zip")).isEqualTo("run-42.zip");
    assertThat(path("run.zip")).hasContent("evidence");
  }

  @Test
  void anOwnerThatCannotBeSeenIsKnownByItsPulse() throws Exception {
    try (OutputFile live = open("run.zip", UNSEEN_PID)) {
      live.archive.writeBytes("live");
      AtomicBoolean done = new AtomicBoolean();
      Thread writer =
          new Thread(
              () -> {
                try {
                  while (!done.get()) {
                    live.claim.renew();
                  }
                } catch (IOException failure) {
                  throw new AssertionError(failure);
                }
              });
      writer.start();
      try {
        assertThat(nameFor("run.zip")).isEqualTo("run-42.zip");
      } finally {
        done.set(true);
        writer.join();
      }
      assertThat(path("run.zip")).hasContent("live");
    }
  }

  @Test
  void aFileThatAnotherJvmHasReplacedIsWrittenBesideIt() throws Exception {
    try (OutputFile first = open("run.zip", "1")) {
      first.archive.writeBytes("first");
      Files.delete(path("run.zip"));
      Files.delete(path("run.zip.details.gz"));
      try (OutputFile second = open("run.zip", "2")) {
        second.archive.writeBytes("other");

        first.release();

        assertThat(first.path()).hasName("run-1.zip").hasContent("first");
        assertThat(path("run.zip")).hasContent("other");
        assertThat(path("run.zip.details.gz")).exists();
      }
    }
  }
}
