package io.tracer.converter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.converter.options.LogOptions;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.Spelling;
import io.tracer.model.internal.text.Units;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line's entry point. Exit 0: done; 1: bad input or I/O; 2: usage; 3: runs differ. */
public final class Main {
  static final int FAILED = 1;
  static final int BAD_USAGE = 2;
  private static final int NAMED_FILES = 3;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(Terminal.ofProcess(), arguments));
  }

  /** Returns the command, from which shell completion is generated too. */
  public static CommandLine commandLine(Terminal terminal) {
    return LogOptions.configure(
        new CommandLine(new ConvertCommand(terminal))
            .addSubcommand(new SummaryCommand(terminal))
            .addSubcommand(new DiffCommand(terminal))
            .addSubcommand(new CheckCommand(terminal))
            .addSubcommand(new RepairCommand(terminal)));
  }

  public static int run(Terminal terminal, String... arguments) {
    // Reading the subcommands' annotations would delay every conversion.
    CommandLine command =
        mayNeedSubcommands(arguments)
            ? OptionGroups.install(commandLine(terminal))
            : LogOptions.configure(new CommandLine(new ConvertCommand(terminal)));
    command.setOut(new PrintWriter(terminal.out(), true, UTF_8));
    if (arguments.length == 0) {
      terminal.print(command.getUsageMessage(CommandLine.Help.Ansi.OFF));
      return BAD_USAGE;
    }
    command.setParameterExceptionHandler((misuse, unused) -> refuse(terminal, misuse));
    command.setExecutionExceptionHandler((failure, unused, parsed) -> fail(terminal, failure));
    try {
      return command.execute(arguments);
    } catch (OutOfMemoryError full) {
      terminal.say(
          filesIn(command)
              + ": the work would exceed the limit for this heap ("
              + Units.bytes(Runtime.getRuntime().maxMemory())
              + "); give Java more, as with JAVA_OPTS=-Xmx4g");
      return FAILED;
    }
  }

  private static String filesIn(CommandLine command) {
    ParseResult parsed = command.getParseResult();
    return (parsed.hasSubcommand() ? parsed.subcommand() : parsed)
        .matchedPositionalsSet().stream()
            .flatMap(each -> each.originalStringValues().stream())
            .limit(NAMED_FILES)
            .collect(Collectors.joining(", "));
  }

  /** Tells whether any argument names a subcommand or asks for help, which lists them. */
  private static boolean mayNeedSubcommands(String... arguments) {
    return arguments.length == 0
        || Stream.of(arguments)
            .anyMatch(word -> word.matches("summary|diff|check|repair|--help(=.*)?|-V*h.*"));
  }

  private static int refuse(Terminal terminal, ParameterException misuse) {
    String message = String.valueOf(misuse.getMessage());
    if (misuse instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
      String typed = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
      Set<String> known = misuse.getCommandLine().getCommandSpec().optionsMap().keySet();
      message =
          "unknown option "
              + Messages.quote(typed)
              + "; did you mean "
              + Spelling.nearest(typed, known, 1).get(0)
              + "?";
    }
    terminal.say(
        message + " (see " + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help)");
    return BAD_USAGE;
  }

  private static int fail(Terminal terminal, Exception thrown) {
    Exception failure =
        thrown instanceof UncheckedIOException wrapper ? wrapper.getCause() : thrown;
    if (failure instanceof Terminal.ClosedPipe) {
      return 0;
    }
    if (failure instanceof TraceException.Corrupt) {
      terminal.say(failure.getMessage() + "; trace2xes repair saves what it can");
    } else {
      terminal.say(
          failure instanceof IOException io ? Messages.cause(io) : "internal error: " + failure);
    }
    return FAILED;
  }
}
