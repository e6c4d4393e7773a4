package io.tracer.converter.cli;

import io.tracer.converter.cases.Damage;
import io.tracer.converter.options.LogOptions;
import io.tracer.converter.summary.Summary;
import io.tracer.converter.summary.SummaryJson;
import io.tracer.converter.summary.SummaryText;
import io.tracer.model.TraceReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trace2xes summary IN}. */
@Command(
    name = "summary",
    mixinStandardHelpOptions = true,
    versionProvider = ConvertCommand.Version.class,
    description = "Show what a trace holds, and so what to exclude.")
final class SummaryCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "IN", description = "The trace.")
  @SuppressWarnings("NullAway.Init")
  private Path input;

  @Option(names = "--json", description = "Write JSON instead of text.")
  private boolean json;

  @Option(
      names = "--top",
      paramLabel = "N",
      converter = LogOptions.Positive.class,
      description = "The length of each ranking; 10 by default.")
  private long top = 10;

  @Option(names = "--strict", description = Damage.STRICT_HELP)
  private boolean strict;

  SummaryCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Damage damage = new Damage();
    Summary summary = new Summary((int) Math.min(top, Integer.MAX_VALUE));
    try (TraceReader reader = TraceReader.open(input, damage)) {
      summary.add(reader, () -> terminal.progress("reading", reader.progress()));
    }
    terminal.clearProgress();
    List<String> warnings = damage.warnings(strict);
    warnings.forEach(warning -> terminal.say("warning: " + warning));
    if (json) {
      SummaryJson.write(summary, warnings, terminal.out());
    } else {
      SummaryText.write(summary, terminal.out());
    }
    return 0;
  }
}
