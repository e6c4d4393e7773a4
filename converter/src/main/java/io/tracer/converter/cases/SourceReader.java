package io.tracer.converter.cases;

import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.RecordingLimits;
import io.tracer.converter.log.Source;
import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import io.tracer.model.TraceInfo;
import io.tracer.model.TraceReader;
import io.tracer.model.internal.read.RecordedFacts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Reads one run into the spool. */
final class SourceReader implements CaseSink {
  private static final int EVENTS_BETWEEN_PROGRESS = 1 << 16;

  private final CaseStore store;
  private final Selection selection;
  private final TraceReader reader;
  private final Path path;
  private final Damage damage;
  private final SpooledCases cases;
  private final Set<Long> admitted = new HashSet<>();
  private final RecordedGaps gaps = new RecordedGaps();
  private final String uniqueName;
  private Set<Long> openCalls = Set.of();
  private Map<Long, Long> tracerNanosAtEnd = Map.of();
  private long endStamp;
  private long firstSample;
  private long sampleLimit;

  SourceReader(CaseStore store, TraceReader reader, Path path, Damage damage) throws IOException {
    this.store = store;
    this.selection = store.selection;
    this.reader = reader;
    this.path = path;
    this.damage = damage;
    this.uniqueName = selection.unique() ? store.uniqueNames.of(reader.info(), path) : "";
    this.endStamp = reader.info().startStamp();
    this.firstSample = store.samples.count();
    this.sampleLimit = firstSample;
    StepCodec codec = new StepCodec(endStamp, store.methods, store.samples);
    this.cases = new SpooledCases(store.file, codec, selection.caseKind());
  }

  SpooledCases read() throws IOException {
    long start = reader.info().startStamp();
    store.methods.beginSource(reader.info());
    LongPredicate admits = selection.maxCases() == Long.MAX_VALUE ? key -> true : this::admits;
    CallPlacer placer = new CallPlacer(selection, store.limits.maxStack(), admits, this);
    CallPlacer ifFollowing = listenToTasks(placer);
    CaseSplitter splitter =
        new CaseSplitter(selection, store.filters, store.methods, placer, ifFollowing, this, start);
    boolean telemetry = selection.extras().contains(Selection.Extra.TELEMETRY);
    long count = 0;
    for (TraceEvent event = reader.next(); event != null; event = reader.next()) {
      endStamp = event.stamp();
      if (event.type() == EventType.TELEMETRY && telemetry) {
        splitter.sample = store.samples.add(splitter.sample, endStamp, event.telemetry());
        firstSample =
            endStamp - start < selection.fromNanos() ? splitter.sample.index() : firstSample;
        sampleLimit = endStamp - start <= selection.toNanos() ? store.samples.count() : sampleLimit;
      } else if (event.type() == EventType.UNTRACED) {
        gaps.add(event.untraced());
      } else {
        splitter.accept(event);
      }
      if (++count % EVENTS_BETWEEN_PROGRESS == 0) {
        store.reportProgress(reader.progress());
      }
    }
    tracerNanosAtEnd = splitter.tracerNanosByThread();
    openCalls = splitter.endSource();
    store.remarks.add(splitter, placer);
    cases.finish();
    store.methods.endSource();
    if (!reader.info().hasRecordedClock()) {
      store.note(
          path
              + ": it has no wall clock, so its start is set to its modification time, "
              + reader.info().startTime());
    }
    RecordingLimits.of(reader.info()).sentences().forEach(line -> store.note(path + ": " + line));
    gaps.notes().forEach(line -> store.note(path + ": " + line));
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
        gaps.listed(),
        store.methods.ownPackages(),
        openCalls,
        tracerNanosAtEnd,
        info,
        damage.warnings(),
        uniqueName);
  }

  @Override
  public void add(long caseKey, CaseStep step) throws IOException {
    cases.add(caseKey, step);
    if (store.tally.add(step)) {
      store.reportExcerpt(source(), reader.progress());
    }
  }

  @Override
  public void describe(long caseKey, String subject) throws IOException {
    cases.describe(caseKey, subject);
  }

  @Override
  public void conclude(long caseKey, boolean threw) throws IOException {
    cases.conclude(caseKey, threw);
  }

  @Override
  public void markIncomplete(long caseKey) throws IOException {
    cases.markIncomplete(caseKey);
  }

  /** Returns a second placer if the user is to be told what following would add. */
  private @Nullable CallPlacer listenToTasks(CallPlacer placer) {
    if (!RecordedFacts.hasHandOffs(reader.info())) {
      if (selection.following().isOn()) {
        store.note(
            path
                + ": it records no hand-offs, so its cases lack the work that they gave to other threads");
      }
      return null;
    }
    if (selection.following().isOn()) {
      RecordedFacts.listen(reader, new TaskRelay(placer));
    } else if (selection.following() == Selection.Following.OFFERED) {
      LongPredicate isAdmitted =
          selection.maxCases() == Long.MAX_VALUE ? key -> true : admitted::contains;
      CallPlacer ifFollowing =
          new CallPlacer(selection, store.limits.maxStack(), isAdmitted, (key, step) -> {});
      RecordedFacts.listen(reader, new TaskRelay(ifFollowing));
      return ifFollowing;
    }
    return null;
  }

  private boolean admits(long caseKey) {
    if (store.admittedCases < selection.maxCases() && admitted.add(caseKey)) {
      store.admittedCases++;
    }
    return admitted.contains(caseKey);
  }
}
