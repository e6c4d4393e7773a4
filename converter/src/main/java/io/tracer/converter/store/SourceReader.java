package io.tracer.converter.store;

import io.tracer.converter.findings.FindingsWatch;
import io.tracer.converter.link.LinkedRuns;
import io.tracer.converter.log.CallsWithLoss;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.ObjectClasses;
import io.tracer.converter.log.RecordingLimits;
import io.tracer.converter.log.Sample;
import io.tracer.converter.log.Services;
import io.tracer.converter.log.Source;
import io.tracer.converter.place.CaseSink;
import io.tracer.converter.place.CaseSplitter;
import io.tracer.converter.place.LookAhead;
import io.tracer.converter.place.RequestWatch;
import io.tracer.converter.place.TaskListenerPair;
import io.tracer.converter.read.ReadWarnings;
import io.tracer.converter.read.RecordedGaps;
import io.tracer.converter.read.UniqueNames;
import io.tracer.converter.select.OutputLimits.Need;
import io.tracer.converter.select.Selection;
import io.tracer.model.EventType;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.read.RecordedEvent;
import io.tracer.model.internal.read.RecordedInfo;
import io.tracer.model.internal.read.RecordedRun;
import io.tracer.model.internal.read.RunReader;
import io.tracer.model.internal.read.TaskListener;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Reads one run into the spool. */
final class SourceReader implements CaseSink {
  private static final int EVENTS_BETWEEN_PROGRESS = 1 << 16;

  private final CaseStore store;
  private final Selection selection;
  private final RunReader reader;
  private final Path path;
  private final LookAhead lookAhead;
  private final @Nullable Services services;
  private final Instant startTime;
  private final ReadWarnings damage;
  private final SpooledCases cases;
  private final Set<Long> admitted = new HashSet<>();
  private final RecordedGaps gaps = new RecordedGaps();
  private final CallsWithLoss callsWithLoss = new CallsWithLoss();
  private final String uniqueName;
  private final Path shownPath;
  private ObjectClassStore.@Nullable OfSource objects;
  private Set<Long> openCalls = Set.of();
  private Map<Long, Long> tracerNanosAtEnd = Map.of();
  private long endStamp;
  private long firstSample;
  private long sampleLimit;

  SourceReader(
      CaseStore store,
      RunReader reader,
      RecordedRun run,
      @Nullable LinkedRuns linked,
      ReadWarnings damage)
      throws IOException {
    this.store = store;
    this.selection = store.selection;
    this.reader = reader;
    this.path = run.firstPart();
    this.lookAhead = new LookAhead(linked == null ? List.of(run) : linked.runs);
    this.services = linked == null ? null : linked.services();
    this.startTime = linked == null ? reader.info().startTime() : linked.startTime();
    this.damage = damage;
    boolean mustFitOtherParts = selection.unique() && UniqueNames.goesByRun(reader.info());
    if (mustFitOtherParts) {
      reader.numberCallsByStamp();
    }
    this.shownPath = mustFitOtherParts && run.isRolled() ? run.stem() : path;
    this.uniqueName = selection.unique() ? store.uniqueNames.of(run, reader.info()) : "";
    this.endStamp = reader.info().startStamp();
    this.firstSample = store.samples.count();
    this.sampleLimit = firstSample;
    StepCodec codec = new StepCodec(endStamp, store.methods, store.samples);
    this.cases = new SpooledCases(store.file, codec, selection.caseKind(), store.methods);
  }

  SpooledCases read() throws IOException {
    long start = reader.info().startStamp();
    store.methods.beginSource(reader.info());
    if (services != null) {
      store.methods.link(services.members().stream().map(Services.Member::info).toList());
    }
    if (store.limits.needs(Need.OBJECT_CLASSES)) {
      objects =
          store.objects
          .new OfSource(store.sourceCount(), store.methods.ownPackages(), reader.info().ownCode());
    }
    LongPredicate admits = selection.maxCases() == Long.MAX_VALUE ? key -> true : this::admits;
    CaseSplitter splitter =
        new CaseSplitter(
            selection, store.limits, store.filters, store.methods, admits, this, start);
    RequestWatch routes = new RequestWatch(reader.info(), lookAhead, store.tally::addEnded);
    TaskListener tasks = taskListener(splitter);
    FindingsWatch findings =
        store.limits.needs(Need.FINDINGS)
            ? FindingsWatch.of(reader.info(), services != null, lookAhead, store.tally.findings)
            : null;
    if (store.limits.needs(Need.CALL_TREES)) {
      reader.expectCallTrees();
    }
    boolean countsRoutes = store.limits.needs(Need.ROUTES);
    if (countsRoutes) {
      tasks =
          TaskListenerPair.of(
              tasks, TaskListenerPair.of(routes, findings == null ? null : findings.tasks));
    }
    if (tasks != null) {
      reader.listen(tasks);
    }
    splitter.markLosses(reader);
    @Nullable Sample[] latest = new Sample[services == null ? 1 : services.members().size()];
    boolean telemetry = selection.extras().contains(Selection.Extra.TELEMETRY);
    long count = 0;
    for (RecordedEvent event = reader.next(); event != null; event = reader.next()) {
      endStamp = event.stamp();
      int member = services == null ? 0 : Services.memberOf(event.threadId());
      if (event.type() == EventType.TELEMETRY && telemetry) {
        Sample sample = store.samples.add(latest[member], endStamp, event.telemetry());
        latest[member] = sample;
        firstSample = endStamp - start < selection.fromNanos() ? sample.index() : firstSample;
        sampleLimit = endStamp - start <= selection.toNanos() ? store.samples.count() : sampleLimit;
      } else if (event.type() == EventType.UNTRACED) {
        gaps.add(event.untraced());
      } else {
        if (objects != null) {
          objects.accept(event);
        }
        splitter.use(latest[member]);
        splitter.accept(event);
        if (countsRoutes) {
          routes.accept(event);
        }
        if (findings != null) {
          findings.accept(event);
        }
      }
      if (++count % EVENTS_BETWEEN_PROGRESS == 0) {
        store.reportProgress(reader.progress());
      }
    }
    tracerNanosAtEnd = splitter.tracerNanosByThread();
    openCalls = splitter.endSource();
    store.remarks.add(splitter.counts());
    routes.endTrace();
    if (findings != null) {
      findings.endTrace(endStamp);
    }
    cases.finish();
    store.methods.endSource();
    if (!reader.info().hasRecordedClock()) {
      store.note(
          path
              + ": it has no wall clock, so its start is set to its modification time, "
              + reader.info().startTime());
    }
    String name = services == null ? path + ": " : "an input: ";
    source().traces().stream()
        .flatMap(each -> RecordingLimits.of(each).sentences().stream())
        .distinct()
        .forEach(line -> store.note(name + line));
    gaps.notes().forEach(line -> store.note(name + line));
    if (services != null) {
      services.sentences().forEach(store::note);
    }
    return cases;
  }

  /** Describes the input as far as it has been read. */
  Source source() {
    RecordedInfo info = reader.info();
    return new Source(
        store.sourceCount() + 1,
        String.valueOf(shownPath.toAbsolutePath().normalize().getFileName()),
        services == null ? selection.labels().or(info) : services.members().get(0).labels(),
        startTime,
        info.startStamp(),
        endStamp,
        // Those of linked inputs lie between each other, and make no one chart.
        store.samples.range(firstSample, services == null ? sampleLimit : firstSample),
        gaps.listed(),
        store.methods.ownPackages().toString(),
        openCalls,
        callsWithLoss,
        tracerNanosAtEnd,
        info,
        damage.warnings(),
        uniqueName,
        services,
        objects == null ? ObjectClasses.UNKNOWN : objects);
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
  public void entitle(long caseKey, CaseKind kind, String title) throws IOException {
    cases.entitle(caseKey, kind, title);
  }

  @Override
  public void nameRequest(long caseKey, long call, Method method, boolean overlaps)
      throws IOException {
    cases.nameRequest(caseKey, call, method, overlaps);
  }

  @Override
  public void conclude(long caseKey, boolean threw) throws IOException {
    cases.conclude(caseKey, threw);
  }

  @Override
  public void attribute(long caseKey, CallAttribute attribute) throws IOException {
    store.tally.addToCase(attribute);
    cases.attribute(caseKey, attribute);
  }

  @Override
  public void markLoss(long call) {
    callsWithLoss.add(call);
  }

  @Override
  public void markIncomplete(long caseKey) throws IOException {
    cases.markIncomplete(caseKey);
  }

  private @Nullable TaskListener taskListener(CaseSplitter splitter) {
    // An asynchronous step stays with its caller even if no other task does.
    boolean hasSteps =
        !reader.info().externalKinds().isEmpty() && selection.caseKind() != CaseKind.OBJECT;
    CaseKind kind = selection.caseKind();
    boolean hasHandOffs = reader.info().hasHandOffs();
    if (!hasHandOffs && selection.following().isOn() && kind.hasOutcome()) {
      store.note(
          path
              + ": it records no hand-offs, so its cases lack the work that they gave to other threads");
    }
    boolean needsTasks = selection.following().isOn() || kind == CaseKind.AUTO || kind.hasOutcome();
    return hasSteps || (hasHandOffs && needsTasks) ? splitter.follow(lookAhead) : null;
  }

  private boolean admits(long caseKey) {
    if (store.admittedCases < selection.maxCases() && admitted.add(caseKey)) {
      store.admittedCases++;
    }
    return admitted.contains(caseKey);
  }
}
