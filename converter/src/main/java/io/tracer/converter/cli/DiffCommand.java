package io.tracer.converter.cli;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.diagram.DiffComment;
import io.tracer.converter.diff.BaselineFormat;
import io.tracer.converter.diff.BaselineReader;
import io.tracer.converter.diff.CallCensus;
import io.tracer.converter.diff.Comparison;
import io.tracer.converter.diff.DiffJson;
import io.tracer.converter.diff.DiffText;
import io.tracer.converter.html.DiffPage;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.options.ComparisonOptions;
import io.tracer.converter.options.LogOptions;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.text.Messages;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code trace2xes diff BEFORE AFTER}. */
@Command(
    name = "diff",
    mixinStandardHelpOptions = true,
    versionProvider = ConvertCommand.Version.class,
    sortOptions = false,
    usageHelpWidth = 100,
    customSynopsis = "trace2xes diff [OPTIONS] BEFORE AFTER",
    description = "Show which calls and outcomes differ between two runs.",
    footer = {
      "",
      "The options that shape a log apply to both sides. Without any, those of a baseline do.",
      "Handed-off work is followed unless you give --no-follow. --profile makes no difference.",
      "",
      "Examples:",
      "  trace2xes diff passing.zip failing.zip",
      "  trace2xes --case test traces/ tests.calls",
      "  trace2xes diff --counts 10 --html diff.html tests.calls traces/",
      "  trace2xes diff --markdown tests.calls traces/ > comment.md",
      "",
      "Exit codes: 0 the same, 3 different, 1 bad input, I/O or no way to tell, 2 usage."
    })
final class DiffCommand implements Callable<Integer> {
  private static final int DIFFERENT = 3;
  private static final String MARKDOWN_NAME = "(?is).*\\.md";
  private static final Path STANDARD_OUTPUT = Path.of("-");

  private final Terminal terminal;

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "BEFORE",
      description = "A trace, a folder of traces, or a baseline (NAME.calls).")
  @SuppressWarnings("NullAway.Init")
  private Path beforePath;

  @Parameters(index = "1", paramLabel = "AFTER", description = "The same, of the later run.")
  @SuppressWarnings("NullAway.Init")
  private Path afterPath;

  @Option(
      names = "--counts",
      paramLabel = "FACTOR",
      converter = Factor.class,
      description = "Also report calls that are made at least FACTOR times as often as before.")
  private double factor = Double.POSITIVE_INFINITY;

  @Option(names = "--json", description = "Write JSON instead of text.")
  private boolean json;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page that marks the differences in the flame graph and the map.")
  private @Nullable Path page;

  @Option(
      names = "--markdown",
      paramLabel = "FILE",
      arity = "0..1",
      preprocessor = OptionalMarkdownFile.class,
      description =
          "Write a comment for a pull request, with diagrams: instead of the text, or to a FILE that ends in .md.")
  private @Nullable Path comment;

  @Mixin private final LogOptions options = new LogOptions();

  /** Keeps the option from taking the trace that follows it for its file. */
  static final class OptionalMarkdownFile implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // The type is picocli's.
    public boolean preprocess(
        Stack<String> arguments, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      boolean isAttached = "=".equals(info.get("separator"));
      if (isAttached || (!arguments.isEmpty() && arguments.peek().matches(MARKDOWN_NAME))) {
        return false;
      }
      option.setValue(STANDARD_OUTPUT);
      return true;
    }
  }

  static final class Factor implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      if (!text.matches("\\d{1,18}(\\.\\d+)?") || Double.parseDouble(text) <= 1) {
        throw new TypeConversionException(Messages.quote(text) + " is not a number above 1");
      }
      return Double.valueOf(text);
    }
  }

  /** A baseline, which is read at once, or traces, which are read when the options are known. */
  private final class Side implements Closeable {
    final Path path;
    final @Nullable CallCensus baseline;
    final Inputs inputs;
    @Nullable ComparedTraces traces;

    Side(Path path) throws IOException {
      this.path = path;
      baseline = BaselineFormat.isBaseline(path.toString()) ? BaselineReader.read(path) : null;
      inputs = Inputs.expand(List.of(path), terminal);
    }

    CallCensus census(ComparisonOptions shared) throws IOException {
      if (baseline != null) {
        return baseline;
      }
      traces = new ComparedTraces(inputs.paths(), shared, terminal);
      return traces.census();
    }

    /** Has the comparison leave out what this side could not know. */
    void limit(ComparisonOptions shared) {
      if (baseline != null) {
        shared.leaveOut(baseline.lacksSetUp(), !baseline.hasSteps());
      } else {
        ComparedTraces.limit(shared, inputs.paths());
      }
    }

    @Nullable CaseLog log() {
      return traces == null ? null : traces.log();
    }

    @Override
    public void close() throws IOException {
      try (inputs) {
        if (traces != null) {
          traces.close();
        }
      }
    }
  }

  DiffCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    ComparisonOptions given = givenOptions();
    Comparison comparison;
    try (Side before = new Side(beforePath);
        Side after = new Side(afterPath);
        OutputFile file = page == null ? null : pageFile(page, before, after);
        OutputFile commentFile =
            comment == null || comment.equals(STANDARD_OUTPUT)
                ? null
                : commentFile(comment, before, after)) {
      ComparisonOptions shared = sharedOptions(given, List.of(before, after));
      before.limit(shared);
      after.limit(shared);
      comparison = compare(before.census(shared), after.census(shared));
      if (file != null) {
        DiffPage.write(comparison, before.log(), after.log(), file.open());
        file.commit();
      }
      if (commentFile != null) {
        DiffComment.write(comparison, commentFile.open());
        commentFile.commit();
      }
    } finally {
      terminal.clearProgress();
    }
    print(comparison);
    if (comparison.isVoid()) {
      throw new IOException(
          "nothing could be compared: no call ended on both sides, and what only one has may lie in the other's gaps");
    }
    if (comparison.isUndecided()) {
      throw new IOException(
          "cannot tell whether the runs differ: a call is on one side only, or ends otherwise, where the other has a gap that nobody asked for; record that side again");
    }
    return comparison.isSame() ? 0 : DIFFERENT;
  }

  private ComparisonOptions givenOptions() {
    if (json && STANDARD_OUTPUT.equals(comment)) {
      throw misuse(
          "--json and --markdown would both write to standard output; give --markdown a FILE");
    }
    if (beforePath.toString().equals("-") && afterPath.toString().equals("-")) {
      throw misuse("only one side can be standard input");
    }
    try {
      return new ComparisonOptions(options);
    } catch (IllegalArgumentException wrong) {
      throw misuse(String.valueOf(wrong.getMessage()));
    }
  }

  private OutputFile pageFile(Path output, Side before, Side after) throws IOException {
    // A forgotten FILE would otherwise make this overwrite the trace that follows the option.
    if (!output.toString().matches("(?is).*\\.html?")) {
      throw misuse("the page " + output + " must end in .html");
    }
    return outputFile(output, before, after);
  }

  private OutputFile commentFile(Path output, Side before, Side after) throws IOException {
    if (!output.toString().matches(MARKDOWN_NAME)) {
      throw misuse("the comment " + output + " must end in .md");
    }
    return outputFile(output, before, after);
  }

  private OutputFile outputFile(Path output, Side before, Side after) throws IOException {
    List<Path> traces = new ArrayList<>();
    for (Side side : List.of(before, after)) {
      traces.addAll(side.baseline == null ? side.inputs.paths() : List.of());
      if (OutputFile.isPartOf(output, side.path)) {
        throw misuse(output + " is an input, and cannot be the output too");
      }
    }
    return new OutputFile(output, traces);
  }

  /** A baseline has lost what its options left out, so no other options can apply to it. */
  private ComparisonOptions sharedOptions(ComparisonOptions given, List<Side> sides)
      throws IOException {
    List<Side> baselines = sides.stream().filter(side -> side.baseline != null).toList();
    ComparisonOptions shared =
        baselines.isEmpty()
            ? given
            : given.arguments().isEmpty()
                ? storedOptions(baselines.get(0), given)
                : given.completedBy(requireNonNull(baselines.get(0).baseline).options());
    for (Side side : baselines) {
      List<String> stored = storedOptions(side, given).arguments();
      if (!stored.equals(shared.arguments())) {
        throw misuse(
            side.path
                + " was written with "
                + describe(stored)
                + ", and cannot be compared with "
                + describe(shared.arguments())
                + "; use the same options, or write it again");
      }
    }
    return shared;
  }

  private static ComparisonOptions storedOptions(Side side, ComparisonOptions given)
      throws IOException {
    try {
      return given.replacedBy(requireNonNull(side.baseline).options());
    } catch (IllegalArgumentException wrong) {
      throw new TraceException(
          side.path.toString(), "its options are wrong: " + wrong.getMessage());
    }
  }

  private static String describe(List<String> arguments) {
    return arguments.isEmpty() ? "no options" : String.join(" ", arguments);
  }

  private Comparison compare(CallCensus before, CallCensus after) throws IOException {
    if (!before.recording().equals(after.recording())) {
      throw new IOException(
          "BEFORE ("
              + before.recording()
              + ") and AFTER ("
              + after.recording()
              + ") were not recorded alike, so they cannot be compared"
              + (before.recording().contains("scope=all") != after.recording().contains("scope=all")
                  ? "; record both with scope=all, or neither"
                  : ""));
    }
    return new Comparison(before, after, factor);
  }

  private void print(Comparison comparison) throws IOException {
    try {
      if (json) {
        DiffJson.write(comparison, terminal.out());
      } else if (STANDARD_OUTPUT.equals(comment)) {
        DiffComment.write(comparison, terminal.out());
      } else {
        DiffText.write(comparison, terminal.out());
      }
    } catch (Terminal.ClosedPipe readerHasEnough) {
      // The exit code must still say whether the runs differ.
    }
  }

  private ParameterException misuse(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
