package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.calls.Outcome;
import io.tracer.converter.cli.Main;
import io.tracer.converter.cli.Terminal;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest extends Converting {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "IN|2|give a trace and an output",
        "IN OLD.zip|2|must end in .xes,",
        "--max-dept=3 IN OLD.xes|2|did you mean --max-depth?",
        "--case=class IN OLD.xes|2|'class' is none of auto, thread, call, object, run",
        "--max-cases=0 IN OLD.xes|2|not a whole number from 1 up",
        "--from=2 IN OLD.xes|2|not a duration like 1.5s",
        "--from=2s --to=1s IN OLD.xes|2|--from is later than --to",
        "--case=object --case-method=a IN OLD.xes|2|exclude each other",
        "--include=a#b#c IN OLD.xes|2|is not a pattern",
        "OLD.xes OLD.xes|2|is an input",
        "repair OLD.zip OLD.zip|2|is the input",
        "IN IN.absent OLD.xes|1|no such file or folder",
        "OLD.zip OLD.xes|1|not a trace",
        "repair OLD.xes OLD.zip|1|not a trace",
        "IN IN.absent/log.xes|1|there is no folder"
      })
  void aFailureIsOneLineAndTouchesNothing(String arguments, int exitCode, String message)
      throws Exception {
    Path trace = plain("t", TRACE);
    List<Path> old = List.of(plain("old.xes", "kept\n"), plain("old.zip", "kept\n"));

    Outcome outcome =
        run(
            Stream.of(arguments.split(" ", -1))
                .map(
                    word ->
                        word.replace("IN", trace.toString())
                            .replace("OLD", folder.resolve("old").toString()))
                .toArray());

    assertThat(outcome.exitCode()).isEqualTo(exitCode);
    assertThat(outcome.err())
        .singleElement()
        .asString()
        .startsWith("trace2xes: ")
        .contains(message);
    assertThat(old).allSatisfy(file -> assertThat(file).hasContent("kept"));
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @Test
  void checkNamesFaultsByLine() throws Exception {
    Outcome outcome = run("check", plain("t", TRACE));

    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.err().get(0)).contains("line 4: no CL precedes this class");
    assertThat(run("check", recorded("r.zip", List.of("main"))))
        .matches(sound -> sound.exitCode() == 0 && sound.out().endsWith("no faults\n"));
  }

  @Test
  void helpListsEachOptionOnceUnderItsPurpose() {
    String help = run("--help").out();

    assertThat(help)
        .containsSubsequence(
            "Choose what a case is:",
            "--case=",
            "Keep only what matters:",
            "--skip=",
            "Other options:",
            "--strict");
    assertThat(
            help.substring(help.indexOf("Other options:"), help.indexOf("Commands:"))
                .lines()
                .filter(line -> line.matches(" {2,6}-.*")))
        .hasSize(3);
    assertThat(help).containsOnlyOnce("--max-size=");
  }

  @Test
  void everySubcommandCanBeReached() {
    Terminal silent =
        new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false);

    assertThat(Main.commandLine(silent).getSubcommands().keySet())
        .isNotEmpty()
        .allSatisfy(
            name -> assertThat(run(name).err().get(0)).contains("trace2xes " + name + " --help"));
  }

  @Test
  void helpHasExamples() {
    assertThat(run("--help").out()).contains("Examples:", "--case-method", "summary");
    assertThat(run().exitCode()).isEqualTo(2);
  }
}
