package io.tracer.converter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.calls.Outcome;
import io.tracer.converter.cli.Main;
import io.tracer.converter.cli.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class InputsTest extends Converting {
  private static Outcome piped(byte[] input, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exitCode =
        Main.run(new Terminal(new ByteArrayInputStream(input), out, err, false), arguments);
    return new Outcome(exitCode, out.toString(UTF_8), err.toString(UTF_8).lines().toList());
  }

  @Test
  void standardInputTakesAnArchiveOrLinesThatGrepLeft() throws Exception {
    Path archive = recorded("r.zip", List.of("main"));
    assertThat(piped(Files.readAllBytes(archive), "-", "-").out())
        .isEqualTo(run(archive, "-").out());

    String lines =
        String.join("\n", TRACE.lines().filter(line -> line.contains("lib/Log")).toList());
    Outcome outcome = piped((lines + "\n").getBytes(UTF_8), "-", "-");
    assertThat(stories(parse(new ByteArrayInputStream(outcome.out().getBytes(UTF_8)))))
        .containsExactly("thread 1: write()");
    assertThat(outcome.err()).isNotEmpty().allMatch(line -> line.contains(": standard input"));
  }

  @Test
  void badStandardInputIsOneLine() {
    assertThat(piped(new byte[0], "-", "-").err())
        .containsExactly("trace2xes: standard input: the file is empty");
    assertThat(piped(new byte[1], "-", "-", "-").err())
        .containsExactly("trace2xes: standard input: it can be read only once");
  }

  @Test
  void aFolderStandsForItsArchivesInTheOrderOfTheirNames() throws Exception {
    Path second = recorded("b.zip", List.of("main"));
    Path first = recorded("a.zip", List.of("main"));
    plain("notes.txt", "no trace");

    assertThat(run(folder, "-").out()).isEqualTo(run(first, second, "-").out()).contains("b.zip");
    assertThat(run("repair", folder, folder.resolve("out")).err().get(0))
        .contains("holds 2 traces");
  }
}
