package io.tracer.converter.summary;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.calls.CallAssembler;
import io.tracer.converter.findings.FindingsWatch;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.Findings;
import io.tracer.converter.log.RecordingLimits;
import io.tracer.converter.log.Routes;
import io.tracer.converter.log.Services;
import io.tracer.converter.place.LookAhead;
import io.tracer.converter.place.PlacingCounts;
import io.tracer.converter.place.RequestWatch;
import io.tracer.converter.place.TaskListenerPair;
import io.tracer.converter.place.UnfilteredEvents;
import io.tracer.converter.read.GapTotals;
import io.tracer.converter.text.Notation;
import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import io.tracer.model.TraceInfo;
import io.tracer.model.internal.facts.ExternalKind;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import io.tracer.model.internal.read.RecordedEvent;
import io.tracer.model.internal.read.RecordedInfo;
import io.tracer.model.internal.read.RecordedRun;
import io.tracer.model.internal.read.RunReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one or more traces hold together, in the figures that tell a user what to exclude. */
public final class Summary {
  private static final int MAX_UNTRACED = 10_000;
  private static final int MAX_TESTS = 50_000;

  final List<RecordedInfo> traces = new ArrayList<>();
  final CallRankings rankings;
  final NextCommand next;
  final int top;
  final Routes routes = new Routes();
  final Routes tests = new Routes(MAX_TESTS, "(other tests)");
  final Findings findings = new Findings();
  final Map<String, Exceptions> exceptions = new TreeMap<>();
  final List<Gap> untraced = new ArrayList<>();

  /** How many calls have each role. */
  final Map<String, Long> roles = new TreeMap<>();

  /** How often each key was given a value. */
  final Map<String, Long> attributeKeys = new TreeMap<>();

  /** Sentences about whole stretches that the traces lack. */
  final Set<String> gaps = new LinkedHashSet<>();

  /** The kinds of steps that a trace lacks, although their library was loaded. */
  final Set<ExternalKind> suggested = EnumSet.noneOf(ExternalKind.class);

  @Nullable Services services;
  long unlistedUntraced;

  /** That of the longest trace. */
  long durationNanos;

  private final Set<String> muted = new HashSet<>();
  private final long[] counts = new long[EventType.values().length];

  static final class Exceptions {
    long callsEnded;
    long caught;
  }

  /** Takes the inputs as the user named them, and the length of each ranking. */
  public Summary(List<String> arguments, int top) {
    this.top = top;
    next = new NextCommand(arguments);
    rankings = new CallRankings(top, next::addCall);
  }

  /** Reads a trace, or the parts of a run, to the end. */
  public void add(RecordedRun run, RunReader reader, Runnable onProgress) throws IOException {
    RecordedInfo info = reader.info();
    reader.expectCallTrees();
    CallAssembler<CallUsage> calls = new CallAssembler<>(rankings);
    UnfilteredEvents callEvents = new UnfilteredEvents(info, calls::accept);
    LookAhead lookAhead = new LookAhead(List.of(run));
    RequestWatch requests =
        new RequestWatch(
            info, lookAhead, ended -> (ended.kind() == CaseKind.TEST ? tests : routes).add(ended));
    FindingsWatch watch = FindingsWatch.of(info, false, lookAhead, findings);
    reader.listen(watch == null ? requests : new TaskListenerPair(requests, watch.tasks));
    Set<ExternalKind> unrecorded = EnumSet.allOf(ExternalKind.class);
    unrecorded.removeAll(info.externalKinds());
    long end = info.startStamp();
    long events = 0;

    for (RecordedEvent event = reader.next(); event != null; event = reader.next()) {
      end = event.stamp();
      callEvents.accept(event);
      requests.accept(event);
      if (watch != null) {
        watch.accept(event);
      }
      if (event.type() == EventType.CLASS_LOAD) {
        String loaded = requireNonNull(event.className());
        unrecorded.stream().filter(kind -> kind.isSuggestedBy(loaded)).forEach(suggested::add);
      }
      count(event);
      countRolesAndKeys(event);
      if (++events % (1 << 16) == 0) {
        onProgress.run();
      }
    }
    calls.finish(end);
    rankings.endTrace();
    requests.endTrace();
    if (requests.ownerlessRuns() > 0) {
      gaps.add(PlacingCounts.describeOwnerless(requests.ownerlessRuns()));
    }
    if (watch != null) {
      watch.endTrace(end);
    }
    if (!routes.all().isEmpty()) {
      next.addRequests();
    }
    next.addOwnPackages(callEvents.ownPackages());
    traces.add(info);
    gaps.addAll(RecordingLimits.of(info).sentences());
    durationNanos = Math.max(durationNanos, end - info.startStamp());
  }

  /** Takes what linking has found. Call after all traces are added. */
  public void addServices(Services linked) {
    services = linked;
    if (traces.size() == 1) {
      next.addLinks();
    }
  }

  /** Takes what the readers warned of, such as a missing part of a run. */
  public void addDamage(List<String> warnings) {
    gaps.addAll(warnings);
  }

  long count(EventType type) {
    return counts[index(type)];
  }

  /** Returns the label that all traces share, or null. */
  @Nullable String common(Function<TraceInfo, @Nullable String> label) {
    String first = label.apply(traces.get(0));
    return traces.stream().allMatch(each -> Objects.equals(label.apply(each), first))
        ? first
        : null;
  }

  /** Returns the earliest recorded start, or null. */
  @Nullable String start() {
    return traces.stream()
        .filter(TraceInfo::hasRecordedClock)
        .map(TraceInfo::startTime)
        .min(Comparator.naturalOrder())
        .map(start -> Notation.date(start.toEpochMilli()))
        .orElse(null);
  }

  @SuppressWarnings("EnumOrdinal") // Counting in a map would box on every event.
  private static int index(EventType type) {
    return type.ordinal();
  }

  private void count(RecordedEvent event) {
    counts[index(event.type())]++;
    switch (event.type()) {
      case THROW -> exception(event).callsEnded++;
      case HANDLE -> exception(event).caught++;
      case THREAD_END -> rankings.endThread(event.threadId());
      case UNTRACED -> addUntraced(event.untraced());
      default -> {}
    }
  }

  private void countRolesAndKeys(RecordedEvent event) {
    if (event.type() == EventType.CALL && !event.call().roles().isEmpty()) {
      event.call().roles().forEach(role -> roles.merge(role.name, 1L, Long::sum));
    }
    if (!event.attributes().isEmpty()) {
      event.attributes().forEach(attribute -> attributeKeys.merge(attribute.key, 1L, Long::sum));
    }
  }

  /** Each part of a run repeats the methods that are muted by then. All of them are named, once. */
  private void addUntraced(Gap gap) {
    if (GapTotals.addToItsLike(untraced, gap)) {
      return;
    }
    if (gap.kind == GapKind.MUTED) {
      if (muted.add(gap.className() + "#" + gap.method())) {
        untraced.add(gap);
      }
    } else if (untraced.size() - muted.size() < MAX_UNTRACED) {
      untraced.add(gap);
    } else {
      unlistedUntraced++;
    }
  }

  private Exceptions exception(TraceEvent event) {
    String type = Objects.requireNonNullElse(event.thrownType(), "(not recorded)");
    return exceptions.computeIfAbsent(type, unused -> new Exceptions());
  }
}
