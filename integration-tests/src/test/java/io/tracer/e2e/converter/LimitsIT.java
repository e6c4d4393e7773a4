package io.tracer.e2e.converter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Project;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The built converter in small heaps, in pipes, and interrupted. */
@Tag("slow")
class LimitsIT {
  @TempDir Path folder;

  private void writeTrace(int count, IntFunction<String> lines, String end) throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve("trace"))) {
      out.write("VS:0\nVI:0\n");
      for (int i = 1; i <= count; i++) {
        out.write(lines.apply(i));
      }
      out.write(end + "VD:9\n");
    }
  }

  private void writeCalls(int count) throws IOException {
    writeTrace(count, i -> "MN:1:" + i % 7 + ":a/B:f:" + i + "\nMX:1:" + i % 7 + ":a/B:f\n", "");
  }

  private Command inShell(String heap, String script) throws IOException {
    Path scratch = Files.createDirectories(folder.resolve("scratch"));
    return new Command(folder, "bash")
        .with("-o", "pipefail", "-c", script, Project.CONVERTER)
        .env("JAVA_OPTS", "-Xmx" + heap + " -Djava.io.tmpdir=" + scratch);
  }

  @ParameterizedTest
  @ValueSource(strings = {"call", "object"})
  void aMillionCasesConvertInASmallHeapWithFewFileHandles(String kind) throws Exception {
    writeCalls(1_000_000);

    Command.Result result =
        inShell("64m", "ulimit -n 64; \"$0\" --case " + kind + " trace - | grep -c '^<trace>'")
            .run()
            .succeeded();

    assertThat(result.out()).isEqualTo("1000000\n");
    assertThat(folder.resolve("scratch")).isEmptyDirectory();
  }

  @Test
  void aCallDepthOfAHundredThousandConvertsToEveryFormat() throws Exception {
    writeTrace(100_000, i -> "MN:1:1:a/B:f:0\n", "MX:2:1:a/B:f\n".repeat(100_000));

    Command.Result result =
        inShell(
                "128m",
                "for f in xes.gz csv parquet json html; do \"$0\" trace log.$f || exit; done; \"$0\" summary trace; gzip -dc log.xes.gz | grep -c '^<event>'")
            .run()
            .succeeded();

    assertThat(result.out()).contains("up to 100,000 deep").endsWith("\n200000\n");
  }

  @ParameterizedTest
  @CsvSource({
    "MN:1:1:a/B:f:0;, call depth beyond the limit",
    "MN:1:1:a/B#:f:0;MX:1:1:a/B#:f;, distinct names",
    "MN:1:#:a/B:f:0;, threads and open calls"
  })
  void beyondALimitTheErrorNamesIt(String line, String message) throws Exception {
    writeTrace(1_200_000, i -> line.replace("#", Integer.toString(i)).replace(';', '\n'), "");

    Command.Result result = inShell("128m", "\"$0\" trace log.xes").run();

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.errLines()).singleElement().asString().contains("trace: line ", message);
  }

  @Test
  void twoHundredThousandLiveThreadsConvertInASmallHeap() throws Exception {
    writeTrace(200_000, i -> "MN:1:" + i + ":a/B:f:0\n", "");

    assertThat(inShell("128m", "\"$0\" trace - | grep -c '^<trace>'").run().succeeded().out())
        .isEqualTo("200000\n");
  }

  @Test
  void aClosedPipeEndsQuietlyAndAFullDeviceDoesNot() throws Exception {
    writeCalls(10_000);

    assertThat(inShell("64m", "\"$0\" trace - | head -n 1").run().succeeded().errLines())
        .allMatch(line -> line.contains("note:"));
    assertThat(inShell("64m", "\"$0\" trace - >/dev/full").run())
        .matches(full -> full.exitCode() == 1 && full.err().contains("standard output: "));
  }

  @Test
  void anInterruptedOrFailedConversionLeavesTheOldOutputAndNothingElse() throws Exception {
    writeCalls(300_000);
    Files.writeString(folder.resolve("log.xes"), "old");

    // The shell watches for the partial file, since a pause of this JVM could outlast the writing.
    String interrupt =
        """
        "$0" trace log.xes &
        while kill -0 $! && [ "$(ls -A | wc -l)" -lt 4 ]; do sleep 0.01; done
        kill $!
        wait $!
        """;
    assertThat(inShell("64m", interrupt).run().exitCode()).isEqualTo(143);
    Command.Result full = inShell("64m", "ulimit -f 50000; \"$0\" trace log.xes").run();

    assertThat(full.exitCode()).isEqualTo(1);
    assertThat(full.errLines()).last().asString().contains("log.xes: cannot write");
    assertThat(folder.resolve("log.xes")).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("trace", "log.xes", "scratch");
    assertThat(folder.resolve("scratch")).isEmptyDirectory();
  }

  @OnEachJdk(since = 17)
  void localeZoneAndJdkChangeNoByteAndTheHomeFolderStaysEmpty(Jdk jdk) throws Exception {
    Path stored = Project.ROOT.resolve("trace-model/src/test/resources/format-1.zip");
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("plain.zip")))) {
      ZipEntry entry = new ZipEntry("trace");
      entry.setTimeLocal(LocalDateTime.parse("2026-03-08T02:30:00")); // No such time in New York.
      zip.putNextEntry(entry);
      zip.write("VS:0\nMN:1:1:Café:I:0\nVD:2\n".getBytes(UTF_8));
    }
    Path home = Files.createDirectory(folder.resolve("home"));

    for (String format : List.of("xes", "xes.gz", "csv", "parquet", "json")) {
      Project.trace2xes(folder, stored, "plain.zip", "usual." + format).run().succeeded();
      Project.trace2xes(folder, stored, "plain.zip", "other." + format)
          .env("JAVA_HOME", jdk.home())
          .env("LC_ALL", "C")
          .env(
              "JAVA_OPTS",
              "-Duser.language=ar -Duser.country=EG -Dfile.encoding=ISO-8859-1 -Duser.timezone=America/New_York -Duser.home="
                  + home)
          .run()
          .succeeded();

      assertThat(folder.resolve("other." + format))
          .hasSameBinaryContentAs(folder.resolve("usual." + format));
    }
    assertThat(folder.resolve("other.xes")).content(UTF_8).contains("2026-03-08T02:30:00.000Z");
    assertThat(home).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"trace page.html", "trace flows.md", "summary trace", "diff trace trace"})
  void aStackTooDeepForItsTreeIsRefusedByFileAndLimit(String arguments) throws Exception {
    writeTrace(490_000, i -> "MN:1:1:a/B:f:0\n", "");

    assertThat(inShell("128m", "\"$0\" " + arguments).run().errLines())
        .singleElement()
        .asString()
        .contains("trace: line ", "exceed the limit for this heap");
  }

  @Test
  void soIsABaselineWithTooManyNames() throws Exception {
    Stream<String> head = Stream.of("trace2xes calls 2", "case (whole run)", "  (start)");
    Stream<String> names = IntStream.range(0, 300_000).mapToObj(i -> "    a.B.f" + i + "()");
    Files.write(folder.resolve("big.calls"), Stream.concat(head, names).toList());

    assertThat(inShell("128m", "\"$0\" diff big.calls big.calls").run().errLines())
        .singleElement()
        .asString()
        .contains("big.calls:", "exceed the limit for this heap");
  }
}
