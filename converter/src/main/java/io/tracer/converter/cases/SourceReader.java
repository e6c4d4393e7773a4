package io.tracer.converter.cases;

import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Source;
import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import io.tracer.model.TraceInfo;
import io.tracer.model.TraceReader;
import io.tracer.model.Untraced;
import io.tracer.model.internal.text.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads one input into the spool. */
final class SourceReader implements CaseSink {
  private static final int EVENTS_BETWEEN_PROGRESS = 1 << 16;
  private static final int MAX_UNTRACED = 1000;

  private final CaseStore store;
  private final Selection selection;
  private final TraceReader reader;
  private final Path path;
  private final SpooledCases cases;
  private final Set<Long> admitted = new HashSet<>();
  private final List<Untraced> untraced = new ArrayList<>();
  private long untracedCount;
  private long endStamp;
  private long firstSample;
  private long sampleLimit;

  SourceReader(CaseStore store, TraceReader reader, Path path) {
    this.store = store;
    this.selection = store.selection;
    this.reader = reader;
    this.path = path;
    this.endStamp = reader.info().startStamp();
    this.firstSample = store.samples.count();
    this.sampleLimit = firstSample;
    EventCodec codec = new EventCodec(endStamp, store.methods, store.samples);
    this.cases = new SpooledCases(store.file, codec, selection.caseKind());
  }

  SpooledCases read() throws IOException {
    long start = reader.info().startStamp();
    CaseSplitter splitter =
        new CaseSplitter(selection, store.filters, store.methods, this::admits, this, start);
    long count = 0;
    for (TraceEvent event = reader.next(); event != null; event = reader.next()) {
      endStamp = event.stamp();
      if (event.type() == EventType.TELEMETRY && selection.telemetry()) {
        splitter.sample = store.samples.add(splitter.sample, endStamp, event.telemetry());
        firstSample =
            endStamp - start < selection.fromNanos() ? splitter.sample.index() : firstSample;
        sampleLimit = endStamp - start <= selection.toNanos() ? store.samples.count() : sampleLimit;
      } else if (event.type() == EventType.UNTRACED) {
        noteUntraced(event.untraced());
      } else {
        splitter.accept(event);
      }
      if (++count % EVENTS_BETWEEN_PROGRESS == 0) {
        store.reportProgress(reader.progress());
      }
    }
    splitter.endSource();
    cases.finish();
    store.methods.endSource();
    if (!reader.info().hasRecordedClock()) {
      store.note(
          path
              + ": it has no wall clock, so its start is set to its modification time, "
              + reader.info().startTime());
    }
    if (untracedCount > 0) {
      store.note(
          path
              + ": "
              + Units.count(untracedCount)
              + " of its classes or methods ran untraced in whole or part; trace2xes summary names them");
    }
    return cases;
  }

  /** Describes the input as far as it has been read. */
  Source source() {
    TraceInfo info = reader.info();
    return new Source(
        store.sourceCount() + 1,
        String.valueOf(path.toAbsolutePath().normalize().getFileName()),
        selection.labels().or(info),
        info.startTime(),
        info.startStamp(),
        endStamp,
        store.samples.range(firstSample, sampleLimit),
        untraced);
  }

  @Override
  public void add(long caseKey, LogEvent event) throws IOException {
    cases.add(caseKey, event);
    if (store.tally.add(event)) {
      store.reportExcerpt(source(), reader.progress());
    }
  }

  @Override
  public void describe(long caseKey, String subject) throws IOException {
    cases.describe(caseKey, subject);
  }

  @Override
  public void markIncomplete(long caseKey) throws IOException {
    cases.markIncomplete(caseKey);
  }

  private boolean admits(long caseKey) {
    if (store.admittedCases < selection.maxCases() && admitted.add(caseKey)) {
      store.admittedCases++;
    }
    return admitted.contains(caseKey);
  }

  private void noteUntraced(Untraced gap) {
    if (untraced.size() < MAX_UNTRACED) {
      untraced.add(gap);
      if (gap.className().isEmpty()) {
        store.note(path + ": " + gap.reason());
      }
    }
    untracedCount += gap.className().isEmpty() ? 0 : 1;
  }
}
