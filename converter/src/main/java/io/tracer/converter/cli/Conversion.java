package io.tracer.converter.cli;

import io.tracer.converter.attributes.Profile;
import io.tracer.converter.diagram.DiagramChoice;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.output.OutputFormat;
import io.tracer.converter.select.OutputLimits;
import io.tracer.converter.select.OutputLimits.Need;
import io.tracer.converter.select.Selection;
import io.tracer.converter.store.CaseStore;
import io.tracer.converter.store.ReadListener;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the inputs, tells the user what there is to say, and writes the output. */
record Conversion(
    List<Path> inputs,
    Selection selection,
    OutputFormat format,
    Profile profile,
    DiagramChoice choice,
    Terminal terminal) {

  /** A null output is standard output. */
  void run(@Nullable Path output, long maxSize) throws IOException {
    try (OutputFile file = output == null ? null : new OutputFile(output, inputs)) {
      long freeBytes = file == null ? Long.MAX_VALUE : file.freeBytes();
      SizeForecast forecast =
          new SizeForecast(
              format, profile, output == null ? "standard output" : output.toString(), freeBytes);
      SizeFitter fitter = new SizeFitter(maxSize, format, profile);
      try (CaseStore store =
          maxSize == Long.MAX_VALUE
              ? read(Set.of(), forecast)
              : fitter.fit(this::read, log -> asWritten(log, fitter))) {
        CaseLog log = asWritten(store.log(), fitter);
        log.notes().forEach(terminal::say);
        if (format.isXes() && profile == Profile.STANDARD && log.contents().hasData()) {
          terminal.say(
              "note: pm4py's default reader and bupaR fail on this profile's nested values; they need --profile activities or --profile flat");
        }
        Optional<String> announcement = forecast.finish(log.contents());
        if (file != null || forecast.isHuge()) {
          announcement.ifPresent(terminal::say);
        }
        format.writer(profile, choice).write(log, file == null ? terminal.out() : file.open());
      }
      if (file != null) {
        file.commit();
      }
    }
  }

  private CaseStore read(Set<String> droppedMethods, SizeForecast forecast) throws IOException {
    ReadListener listener =
        new ReadListener() {
          /** Notes are taken from the log, once it is known which reading makes it. */
          @Override
          public void note(String line) {}

          @Override
          public void progress(double share) {
            terminal.progress("reading", share);
          }

          @Override
          public void excerpt(CaseLog excerpt, long eventsSoFar, double share) throws IOException {
            forecast.add(excerpt, eventsSoFar, share);
          }
        };
    return CaseStore.read(
        inputs, selection, new OutputLimits(format.maxStack(), droppedMethods, needs()), listener);
  }

  private Set<Need> needs() {
    if (format.showsFindings()) {
      return Set.of(Need.ROUTES, Need.FINDINGS, Need.CALL_TREES);
    }
    return format.isDiagram()
        ? Set.of(Need.CALL_TREES)
        : format == OutputFormat.OCEL ? Set.of(Need.OBJECT_CLASSES) : Set.of();
  }

  private CaseLog asWritten(CaseLog log, SizeFitter fitter) {
    List<String> notes =
        Stream.concat(log.notes().stream().map(terminal::visible), fitter.report().stream())
            .toList();
    return WritingProgress.watch(
        new CaseLog(log.sources(), log.caseKind(), log.contents(), notes, log.cases()), terminal);
  }
}
