package io.tracer.agent.write.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.options.BadOptionException;
import io.tracer.agent.options.Options;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFileTest {
  /** No process has this id, so the owner looks as if it ran in another container. */
  private static final String UNSEEN_PID = "2000000042";

  @TempDir File folder;

  private static final String TRACE = "PK\3\4" + "\0".repeat(22) + "\4\0\0\0info";

  private OutputFile open(String out, String pid) throws IOException {
    try {
      Options options = new Options(out == null ? "" : "quiet,out=" + out);
      return OutputFile.open(
          OutputName.of(options, folder, pid, Instant.parse("2026-01-02T03:04:05Z")));
    } catch (BadOptionException wrong) {
      throw new AssertionError(wrong);
    }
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
      crashed.archive.writeBytes(TRACE + text);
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
  void eachRestartKeepsEveryEarlierTrace() throws Exception {
    crash("first");
    crash("second");
    try (OutputFile finished = open("run.zip", "7")) {
      finished.archive.writeBytes(TRACE + "third");
      finished.release();
    }

    assertThat(nameFor("run.zip")).isEqualTo("run.zip");
    assertThat(path("run.zip.1")).hasContent(TRACE + "first");
    assertThat(path("run.zip.2")).hasContent(TRACE + "second");
    assertThat(path("run.zip.3")).hasContent(TRACE + "third");
    assertThat(folder.list())
        .filteredOn(name -> name.endsWith(".gz"))
        .containsExactlyInAnyOrder("run.zip.1.details.gz", "run.zip.2.details.gz");
  }

  @Test
  void theDetailsOfACrashStayEvenIfItsArchiveIsGone() throws Exception {
    crash("first");
    Files.delete(path("run.zip"));
    Files.writeString(path("run.zip.details.gz"), "more than a header");
    assertThat(path("run.zip.details.gz").toFile().setLastModified(0)).isTrue();

    assertThat(nameFor("run.zip")).isEqualTo("run.zip");
    assertThat(path("run.zip.1.details.gz")).hasContent("more than a header");
  }

  @ParameterizedTest
  @ValueSource(strings = {"notes", "PK\3\4 and then the entries of an application's jar"})
  void aFileThatIsNoTraceIsLeftAlone(String content) throws Exception {
    Files.writeString(path("mine.zip"), content);

    assertThat(nameFor("mine.zip")).isEqualTo("mine-42.zip");
    assertThat(path("mine.zip")).hasContent(content);
    assertThat(folder.list()).hasSize(2);
  }

  @Test
  void aLinkLeadsToTheNewestTrace() throws Exception {
    Files.writeString(path("real.zip"), TRACE);
    Files.createSymbolicLink(path("run.zip"), path("real.zip"));

    assertThat(nameFor("run.zip")).isEqualTo("run.zip");
    assertThat(path("run.zip")).isSymbolicLink().isEmptyFile();
    assertThat(path("real.zip.1")).hasContent(TRACE);
  }

  @Test
  void valuesAreForTheOwnerAloneEvenInAFileThatOthersHadOpened() throws Exception {
    Files.createFile(path("run.zip"));
    try (InputStream early = Files.newInputStream(path("run.zip"));
        OutputFile file = open("run.zip,values", "42")) {
      file.archive.writeBytes("secret");

      assertThat(early).isEmpty();
      assertThat(path("run.zip")).hasContent("secret");
      assertThat(folder.listFiles())
          .hasSize(2)
          .allSatisfy(
              each ->
                  assertThat(Files.getPosixFilePermissions(each.toPath()))
                      .isEqualTo(PosixFilePermissions.fromString("rw-------")));
    }
  }

  @Test
  void anOwnerThatCannotBeSeenIsKnownByItsPulse() throws Exception {
    try (OutputFile live = open("run.zip", UNSEEN_PID)) {
      live.archive.writeBytes(TRACE + "live");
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
      assertThat(path("run.zip")).hasContent(TRACE + "live");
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
