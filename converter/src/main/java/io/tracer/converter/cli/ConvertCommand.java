package io.tracer.converter.cli;

import io.tracer.converter.attributes.Profile;
import io.tracer.converter.diagram.DiagramChoice;
import io.tracer.converter.diff.BaselineFormat;
import io.tracer.converter.options.ComparisonOptions;
import io.tracer.converter.options.LogOptions;
import io.tracer.converter.output.OutputFormat;
import io.tracer.converter.select.Selection;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.Quantities;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code trace2xes [options] IN... OUT}. */
@Command(
    name = "trace2xes",
    mixinStandardHelpOptions = true,
    versionProvider = ConvertCommand.Version.class,
    sortOptions = false,
    usageHelpWidth = 100,
    customSynopsis = {
      "trace2xes [OPTIONS] IN... OUT",
      "       trace2xes summary|diff|check|repair ..."
    },
    description = {"", "Converts traces from tracer.jar into one event log.", ""},
    commandListHeading = "%nCommands:%n",
    footer = {
      "",
      "A PATTERN is like com.acme.*, com.acme.Cart#add* or @GetMapping. Join several with ':', or repeat the option.",
      "",
      "Examples:",
      "  trace2xes trace.zip trace.xes",
      "  trace2xes trace.zip trace.html",
      "  trace2xes trace.zip flows.md",
      "  trace2xes --profile activities trace.zip requests.xes",
      "  trace2xes --skip noise --case test traces/ tests.xes",
      "  trace2xes --case-method 'com.acme.*Controller#*' --max-depth 4 trace.zip requests.xes.gz",
      "  trace2xes web.zip orders.zip system.xes",
      "  trace2xes summary trace.zip",
      "  trace2xes diff before.zip after.zip",
      "",
      "Exit codes: 0 done, 1 bad input or I/O, 2 usage, 3 the runs differ (diff)."
    })
final class ConvertCommand implements Callable<Integer> {

  private final Terminal terminal;

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  @Parameters(
      paramLabel = "IN... OUT",
      hideParamSyntax = true,
      description = {
        "IN is a trace archive, its unzipped file or folder, a folder of archives, or - for standard input.",
        "OUT ends in .xes, .xes.gz, .csv, .parquet or .jsonocel for an event log,",
        "in .html for a page, in .md for diagrams, in .mmd or .puml for one,",
        "in .json for Perfetto, or in .calls for a baseline of diff.",
        "- is XES on standard output."
      })
  private final List<Path> files = new ArrayList<>();

  @Mixin private final LogOptions options = new LogOptions();

  @Option(
      names = "--max-size",
      paramLabel = "SIZE",
      converter = Bytes.class,
      description =
          "Fit OUT into this size, such as 200m, by dropping whole methods: the most called first, own code last.")
  private long maxSize = Long.MAX_VALUE;

  @Option(
      names = "--variant",
      paramLabel = "N",
      converter = LogOptions.Positive.class,
      description = "Draw the Nth most common variant. A .md output gives their numbers.")
  private long variant;

  @Option(
      names = "--case-name",
      paramLabel = "NAME",
      description = "Draw this case, or the most common variant of this route or method.")
  private @Nullable String caseName;

  static final class Bytes implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      long bytes = Quantities.bytes(text);
      if (bytes <= 0) {
        throw new TypeConversionException(
            Messages.quote(text) + " is not a size like 200m; the units are k, m, g and t");
      }
      return bytes;
    }
  }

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
    Path output = files.get(files.size() - 1);
    checkDiagramOptions(output);
    if (BaselineFormat.isBaseline(output.toString())) {
      writeBaseline(output);
      return 0;
    }
    boolean toStandardOutput = output.toString().equals("-");
    OutputFormat format = toStandardOutput ? OutputFormat.XES : formatOf(output);
    Profile profile = profileFor(format);
    Selection selection = selection(profile);
    try (Inputs inputs = Inputs.expand(files.subList(0, files.size() - 1), terminal)) {
      if (!toStandardOutput) {
        checkIsNoInput(output, inputs);
      }
      DiagramChoice choice =
          new DiagramChoice(variant, caseName, !selection.methods().include().isEmpty());
      new Conversion(inputs.paths(), selection, format, profile, choice, terminal)
          .run(toStandardOutput ? null : output, maxSize);
    } finally {
      terminal.clearProgress();
    }
    return 0;
  }

  private void checkDiagramOptions(Path output) {
    boolean isDiagram =
        OutputFormat.ofName(output.toString()).filter(OutputFormat::isDiagram).isPresent();
    if (variant > 0 && caseName != null) {
      throw misuse("--variant and --case-name exclude each other");
    }
    if (!isDiagram && (variant > 0 || caseName != null)) {
      throw misuse(
          "--variant and --case-name pick a diagram, so the output must end in .mmd, .puml or .md");
    }
    if (isDiagram && maxSize != Long.MAX_VALUE) {
      throw misuse("a diagram folds itself to fit, and takes no --max-size");
    }
  }

  private void writeBaseline(Path output) throws IOException {
    if (maxSize != Long.MAX_VALUE) {
      throw misuse("--max-size would drop other methods in each run, so a baseline cannot take it");
    }
    selection(Profile.STANDARD); // Refuses options that contradict each other.
    try (Inputs inputs = Inputs.expand(files.subList(0, files.size() - 1), terminal)) {
      checkIsNoInput(output, inputs);
      ComparedTraces.writeBaseline(
          inputs.paths(), new ComparisonOptions(options), output, terminal);
    } finally {
      terminal.clearProgress();
    }
  }

  private void checkIsNoInput(Path output, Inputs inputs) throws IOException {
    for (Path input : inputs.paths()) {
      if (OutputFile.isPartOf(output, input)) {
        throw misuse(output + " is an input, and cannot be the output too");
      }
    }
  }

  private OutputFormat formatOf(Path output) {
    return OutputFormat.ofName(output.toString())
        .orElseThrow(
            () ->
                misuse(
                    "the output "
                        + output
                        + " must end in .xes, .xes.gz, .csv, .parquet, .jsonocel, .json, .html, .md, .mmd, .puml or .calls, or be -"));
  }

  private Profile profileFor(OutputFormat format) {
    Profile profile = options.profile();
    Profile own = format == OutputFormat.OCEL ? Profile.ACTIVITIES : Profile.STANDARD;
    if (format.isShapedBy(profile)) {
      return profile;
    }
    if (profile != Profile.STANDARD && profile != own) {
      terminal.say(
          "note: --profile shapes XES"
              + (profile == Profile.ACTIVITIES ? ", CSV and Parquet" : " and Parquet")
              + ", not "
              + format.extension);
    }
    return own;
  }

  private Selection selection(Profile profile) {
    try {
      return options.selection(profile);
    } catch (IllegalArgumentException wrong) {
      throw misuse(String.valueOf(wrong.getMessage()));
    }
  }

  private ParameterException misuse(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
