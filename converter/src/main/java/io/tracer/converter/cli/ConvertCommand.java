package io.tracer.converter.cli;

import io.tracer.converter.attributes.Profile;
import io.tracer.converter.cases.CaseStore;
import io.tracer.converter.cases.ReadListener;
import io.tracer.converter.cases.Selection;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Producer;
import io.tracer.converter.options.LogOptions;
import io.tracer.converter.output.OutputFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code trace2xes [options] IN... OUT}. */
@Command(
    name = "trace2xes",
    mixinStandardHelpOptions = true,
    versionProvider = ConvertCommand.Version.class,
    sortOptions = false,
    usageHelpWidth = 100,
    customSynopsis = {"trace2xes [OPTIONS] IN... OUT", "       trace2xes summary|check|repair ..."},
    description = {"", "Converts traces from tracer.jar into one event log.", ""},
    commandListHeading = "%nCommands:%n",
    footer = {
      "",
      "A PATTERN is like com.acme.* or com.acme.Cart#add*; join several with ':' or repeat the option.",
      "",
      "Examples:",
      "  trace2xes trace.zip trace.xes",
      "  trace2xes trace.zip trace.html",
      "  trace2xes --case-method 'com.acme.*Controller#*' --max-depth 4 trace.zip requests.xes.gz",
      "  trace2xes --case run web.zip db.zip system.xes",
      "  trace2xes summary trace.zip",
      "",
      "Exit codes: 0 done, 1 bad input or I/O, 2 usage."
    })
final class ConvertCommand implements Callable<Integer> {
  private static final int EVENTS_BETWEEN_PROGRESS = 1 << 14;

  private final Terminal terminal;

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  @Parameters(
      paramLabel = "IN... OUT",
      hideParamSyntax = true,
      description = {
        "IN is a trace archive, or its unzipped file or folder.",
        "OUT ends in .xes, .xes.gz, .csv, .json or .html, or is - for XES on standard output."
      })
  private final List<Path> files = new ArrayList<>();

  @Mixin private final LogOptions options = new LogOptions();

  private long eventsWritten;

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"trace2xes " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }

  ConvertCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (files.size() < 2) {
      throw misuse("give a trace and an output, such as: trace2xes trace.zip trace.xes");
    }
    List<Path> inputs = files.subList(0, files.size() - 1);
    Path output = files.get(files.size() - 1);
    boolean toStandardOutput = output.toString().equals("-");
    OutputFormat format = toStandardOutput ? OutputFormat.XES : formatOf(output);
    Selection selection = selection(format);
    for (Path input : inputs) {
      if (!toStandardOutput && OutputFile.isPartOf(output, input)) {
        throw misuse(output + " is an input, and cannot be the output too");
      }
    }
    try (OutputFile file = toStandardOutput ? null : new OutputFile(output)) {
      SizeForecast forecast =
          new SizeForecast(
              format,
              options.profile(),
              file == null ? "standard output" : output.toString(),
              file == null ? Long.MAX_VALUE : file.freeBytes());
      try (CaseStore store = CaseStore.read(inputs, selection, listener(forecast))) {
        CaseLog log = store.log();
        Optional<String> announcement = forecast.finish(log.contents().events());
        if (file != null) {
          announcement.ifPresent(terminal::say);
        }
        format
            .writer(options.profile())
            .write(withProgress(log), file == null ? terminal.out() : file.open());
      }
      if (file != null) {
        file.commit();
      }
    } finally {
      terminal.clearProgress();
    }
    return 0;
  }

  private OutputFormat formatOf(Path output) {
    return OutputFormat.ofName(output.toString())
        .orElseThrow(
            () ->
                misuse(
                    "the output "
                        + output
                        + " must end in .xes, .xes.gz, .csv, .json or .html, or be -"));
  }

  private Selection selection(OutputFormat format) {
    if (options.profile() != Profile.STANDARD
        && format != OutputFormat.XES
        && format != OutputFormat.XES_GZ) {
      terminal.say("note: --profile shapes XES, not " + format.extension);
    }
    try {
      return options.selection();
    } catch (IllegalArgumentException wrong) {
      throw misuse(String.valueOf(wrong.getMessage()));
    }
  }

  private ReadListener listener(SizeForecast forecast) {
    return new ReadListener() {
      @Override
      public void note(String line) {
        terminal.say(line);
      }

      @Override
      public void progress(double share) {
        terminal.progress("reading", share);
      }

      @Override
      public void excerpt(CaseLog excerpt, long eventsSoFar, double share) throws IOException {
        forecast.add(excerpt, eventsSoFar, share);
      }
    };
  }

  private CaseLog withProgress(CaseLog log) {
    UnaryOperator<LogEvent> count =
        event -> {
          if (++eventsWritten % EVENTS_BETWEEN_PROGRESS == 0) {
            terminal.progress(
                "writing", Math.min(1, (double) eventsWritten / log.contents().events()));
          }
          return event;
        };
    UnaryOperator<Case> counted =
        each ->
            new Case(
                each.name(),
                each.source(),
                each.subject(),
                each.incomplete(),
                () -> Producer.map(each.events().iterator(), count));
    return new CaseLog(
        log.sources(),
        log.caseKind(),
        log.contents(),
        log.notes(),
        () -> Producer.map(log.cases().iterator(), counted));
  }

  private ParameterException misuse(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
