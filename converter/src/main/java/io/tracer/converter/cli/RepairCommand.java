package io.tracer.converter.cli;

import io.tracer.model.internal.read.TraceRepairer;
import io.tracer.model.internal.text.Units;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code trace2xes repair IN OUT}. */
@Command(
    name = "repair",
    mixinStandardHelpOptions = true,
    versionProvider = ConvertCommand.Version.class,
    description = "Write what can be read of a damaged or unfinished trace as a whole ZIP.")
final class RepairCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "IN", description = "The trace, which is left alone.")
  @SuppressWarnings("NullAway.Init")
  private Path input;

  @Parameters(index = "1", paramLabel = "OUT", description = "The new archive.")
  @SuppressWarnings("NullAway.Init")
  private Path output;

  RepairCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    try (Inputs inputs = Inputs.expand(List.of(input), terminal)) {
      return repair(inputs.only());
    }
  }

  private int repair(Path trace) throws IOException {
    if (OutputFile.isPartOf(output, trace)) {
      throw new ParameterException(
          spec.commandLine(), output + " is the input, and cannot be the output too");
    }
    List<String> warnings = new ArrayList<>();
    long lines;
    try (OutputFile file = new OutputFile(output, List.of(trace))) {
      OutputStream out = new BufferedOutputStream(file.open(), 64 << 10);
      lines = TraceRepairer.repair(trace, out, warnings::add);
      out.flush();
      file.commit();
    }
    warnings.forEach(warning -> terminal.say("warning: " + warning));
    terminal.say("wrote " + output + ": " + Units.count(lines, "line"));
    return 0;
  }
}
