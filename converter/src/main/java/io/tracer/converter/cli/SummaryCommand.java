package io.tracer.converter.cli;

import io.tracer.converter.link.LinkedRuns;
import io.tracer.converter.log.Labels;
import io.tracer.converter.log.Services;
import io.tracer.converter.options.LogOptions;
import io.tracer.converter.read.ReadWarnings;
import io.tracer.converter.summary.Summary;
import io.tracer.converter.summary.SummaryJson;
import io.tracer.converter.summary.SummaryText;
import io.tracer.model.internal.read.RecordedRun;
import io.tracer.model.internal.read.RunReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trace2xes summary IN...}. */
@Command(
    name = "summary",
    mixinStandardHelpOptions = true,
    versionProvider = ConvertCommand.Version.class,
    description = "Show what traces hold, and the command to run next.")
final class SummaryCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "IN",
      arity = "1..*",
      description = "Traces, folders of traces, or - for standard input. They count together.")
  @SuppressWarnings("NullAway.Init")
  private List<Path> arguments;

  @Option(names = "--json", description = "Write JSON instead of text.")
  private boolean json;

  @Option(
      names = "--top",
      paramLabel = "N",
      converter = LogOptions.Positive.class,
      description = "Show every ranking, each with N rows. By default JSON has 10, and text fewer.")
  private @Nullable Long top;

  @Option(
      names = "--link",
      negatable = true,
      description =
          "Show which input sent requests and messages to which. On by default between several.")
  private @Nullable Boolean link;

  @Option(names = "--strict", description = ReadWarnings.STRICT_HELP)
  private boolean strict;

  SummaryCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    List<String> named = arguments.stream().map(Path::toString).toList();
    Summary summary = new Summary(named, (int) Math.min(top == null ? 10 : top, Integer.MAX_VALUE));
    ReadWarnings damage = new ReadWarnings();
    try (Inputs inputs = Inputs.expand(arguments, terminal)) {
      List<RecordedRun> runs = RecordedRun.group(inputs.paths());
      Labels recorded = new Labels(null, null, null, null);
      Services services;
      try (LinkedRuns linked =
          link == null
              ? LinkedRuns.ifAnyTalk(runs, recorded)
              : link ? new LinkedRuns(runs, recorded) : null) {
        services = linked == null ? null : linked.services();
      }
      for (int i = 0; i < runs.size(); i++) {
        int done = i;
        try (RunReader reader = runs.get(i).open(damage)) {
          summary.add(
              runs.get(i),
              reader,
              () -> terminal.progress("reading", (done + reader.progress()) / runs.size()));
        }
      }
      if (services != null) {
        summary.addServices(services);
      }
    }
    terminal.clearProgress();
    List<String> warnings = damage.warnings(strict);
    summary.addDamage(warnings);
    warnings.forEach(warning -> terminal.say("warning: " + warning));
    if (json) {
      SummaryJson.write(summary, warnings, terminal.out());
    } else {
      SummaryText.write(summary, top != null, terminal.out());
    }
    return 0;
  }
}
