package io.tracer.converter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.model.internal.read.TraceChecker;
import io.tracer.model.internal.text.Messages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code trace2xes check IN}. */
@Command(
    name = "check",
    mixinStandardHelpOptions = true,
    versionProvider = ConvertCommand.Version.class,
    description = "Test the format's promises, and name the first faults by line.")
final class CheckCommand implements Callable<Integer> {
  private static final int MAX_FAULTS = 10;

  private final Terminal terminal;

  @Parameters(paramLabel = "IN", description = "The trace.")
  @SuppressWarnings("NullAway.Init")
  private Path input;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    List<String> faults = new ArrayList<>();
    try (Inputs inputs = Inputs.expand(List.of(input), terminal)) {
      for (Path each : inputs.paths()) {
        faults.addAll(TraceChecker.check(each, MAX_FAULTS));
      }
    }
    faults.forEach(terminal::say);
    if (!faults.isEmpty()) {
      return Main.FAILED;
    }
    terminal.out().write((Messages.oneLine(input + ": no faults") + "\n").getBytes(UTF_8));
    return 0;
  }
}
