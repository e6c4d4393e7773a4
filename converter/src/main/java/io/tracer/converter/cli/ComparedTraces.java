package io.tracer.converter.cli;

import static java.util.Objects.requireNonNullElse;

import io.tracer.converter.diff.BaselineWriter;
import io.tracer.converter.diff.CallCensus;
import io.tracer.converter.diff.CensusTaker;
import io.tracer.converter.diff.RunGaps;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.RecordingLimits;
import io.tracer.converter.log.Source;
import io.tracer.converter.options.ComparisonOptions;
import io.tracer.converter.select.OutputLimits;
import io.tracer.converter.select.OutputLimits.Need;
import io.tracer.converter.store.CaseStore;
import io.tracer.converter.store.ReadListener;
import io.tracer.model.internal.facts.ExternalKind;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.read.RecordedInfo;
import io.tracer.model.internal.read.RecordedRun;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The traces on one side of a comparison, or of a baseline. */
final class ComparedTraces implements Closeable {
  private final ComparisonOptions options;
  private final CaseStore store;

  /** Reads the traces, and tells the user what there is to say. */
  ComparedTraces(List<Path> traces, ComparisonOptions options, Terminal terminal)
      throws IOException {
    this.options = options;
    ReadListener listener =
        new ReadListener() {
          @Override
          public void note(String line) {
            terminal.say(line);
          }

          @Override
          public void progress(double share) {
            terminal.progress("reading", share);
          }
        };
    store =
        CaseStore.read(
            traces,
            options.selection(RecordedRun.group(traces).stream().allMatch(RecordedRun::hasFacts)),
            new OutputLimits(Integer.MAX_VALUE, Set.of(), Set.of(Need.ROUTES, Need.CALL_TREES)),
            listener);
  }

  /** Has a comparison leave out what the agent of an earlier release could not record. */
  static void limit(ComparisonOptions options, List<Path> traces) {
    for (RecordedRun run : RecordedRun.group(traces)) {
      options.leaveOut(options.isSetUpUnknownTo(run), !run.knowsRuns() && !run.hasSteps());
    }
  }

  static void writeBaseline(
      List<Path> traces, ComparisonOptions options, Path output, Terminal terminal)
      throws IOException {
    limit(options, traces);
    try (OutputFile file = new OutputFile(output, traces);
        ComparedTraces side = new ComparedTraces(traces, options, terminal)) {
      BaselineWriter.write(side.census(), file.open());
      file.commit();
    }
  }

  CaseLog log() {
    return store.log();
  }

  CallCensus census() throws IOException {
    List<String> recording = new ArrayList<>();
    RunGaps gaps = new RunGaps();
    options.cuts().forEach(gaps::addCut);
    Set<String> leftOut = new HashSet<>();
    if (options.leavesOutSetUp()) {
      recording.add(CallCensus.WITHOUT_SET_UP);
    }
    for (Source source : log().sources()) {
      for (RecordedInfo info : source.traces()) {
        RecordingLimits limits = RecordingLimits.of(info);
        String scope = requireNonNullElse(info.value(Format.KEY_SCOPE), "unknown");
        recording.add("scope=" + (options.isOfOwnCode() ? "app" : scope));
        if (options.follows() && !info.hasHandOffs()) {
          recording.add("handoffs=false");
        }
        if (!info.externalKinds().isEmpty() && !options.skipsExternal()) {
          recording.add("external=" + ExternalKind.joined(info.externalKinds()).replace(':', '+'));
        }
        if (options.leavesOutSteps() && !info.externalKinds().isEmpty()) {
          leftOut.add("queries, requests and messages");
        }
        if (options.leavesOutSetUp() && info.hasRuns()) {
          leftOut.add("set-up and tear-down");
        }
        if (limits.trigger() != null) {
          recording.add("trigger=" + limits.trigger());
        }
        if (limits.sample() != null) {
          gaps.addSampling(limits.sample());
        }
      }
      if (!source.damage().isEmpty()) {
        gaps.addDamage();
      }
    }
    CallCensus census =
        CensusTaker.take(
            log(), options.arguments(log().sources().get(0).services() != null), recording, gaps);
    census.leftOut.addAll(leftOut);
    return census;
  }

  @Override
  public void close() throws IOException {
    store.close();
  }
}
