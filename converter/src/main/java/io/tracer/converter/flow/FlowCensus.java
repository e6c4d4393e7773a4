package io.tracer.converter.flow;

import io.tracer.converter.calls.CallAssembler;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Statuses;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The kinds and variants of a log's cases. One reading counts them by fingerprint, and a second
 * builds the flows of the few that are drawn, so the memory does not grow with the log.
 */
public final class FlowCensus {
  private static final int MAX_VARIANTS = 60_000;

  private final CaseLog log;
  private final Predicate<Case> counts;
  private final FlowLens wide;
  private final FlowLens narrow;
  private final IdentityHashMap<Method, Long> keys = new IdentityHashMap<>();
  private final Map<FlowSubject, FlowKind> kinds = new LinkedHashMap<>();
  private final List<FlowVariant> ranking = new ArrayList<>();
  private long cases;
  private long emptyCases;
  private int variants;

  /**
   * Counts the cases that pass the test. {@code hasIncludes} is whether the user named what to
   * keep.
   */
  public FlowCensus(CaseLog log, Predicate<Case> counts, boolean hasIncludes) {
    this.log = log;
    this.counts = counts;
    wide = FlowLens.of(log, hasIncludes);
    narrow = wide.withoutNoise();
    for (Case each : log.cases()) {
      if (counts.test(each)) {
        count(each);
      }
    }
    for (FlowKind kind : kinds.values()) {
      kind.chooseLens();
      ranking.addAll(kind.variants());
    }
    ranking.sort(FlowVariant.MOST_COMMON_FIRST);
    for (int i = 0; i < ranking.size(); i++) {
      ranking.get(i).number = i + 1;
    }
  }

  public long cases() {
    return cases;
  }

  /** Returns how many of the cases have no call to draw, such as a library's own thread. */
  public long emptyCases() {
    return emptyCases;
  }

  /** Returns how many ran in a way for which there was no room. */
  public long uncountedCases() {
    return cases - emptyCases - ranking.stream().mapToLong(FlowVariant::cases).sum();
  }

  /** Returns those with the most cases first. */
  public List<FlowKind> kinds() {
    return kinds.values().stream().sorted(Comparator.comparingLong(kind -> -kind.cases)).toList();
  }

  public List<FlowKind> kindsNamed(String name) {
    return kinds().stream().filter(kind -> kind.isNamed(name)).toList();
  }

  /** Returns the variants of all kinds, by their numbers. */
  public List<FlowVariant> variants() {
    return ranking;
  }

  /** Reads the log again, and gives each of these variants its flow. */
  public void fill(Collection<FlowVariant> wanted) {
    Set<FlowVariant> toFill = new HashSet<>(wanted);
    Set<FlowKind> theirKinds = wanted.stream().map(each -> each.kind).collect(Collectors.toSet());
    for (Case each : log.cases()) {
      FlowKind kind = counts.test(each) ? kinds.get(FlowSubject.of(each, log.caseKind())) : null;
      if (kind != null && theirKinds.contains(kind)) {
        FlowBuilder builder = builder(kind.showsNoise, FlowDetail.TO_DRAW);
        CallAssembler.walk(each, builder);
        FlowItem flow = builder.finish(endOf(each));
        FlowVariant variant = kind.byFingerprint().get(flow.fingerprint());
        if (variant != null && toFill.contains(variant)) {
          addTo(variant, flow, builder);
        }
      }
    }
  }

  private static void addTo(FlowVariant variant, FlowItem flow, FlowBuilder builder) {
    variant.hidden.addAll(builder.hidden);
    if (variant.flow == null) {
      variant.flow = flow;
    } else {
      variant.flow.uniteWith(flow);
      FlowDetail.TO_DRAW.bound(variant.flow);
    }
  }

  private void count(Case each) {
    cases++;
    FlowBuilder with = builder(true, FlowDetail.NONE);
    FlowBuilder without = builder(false, FlowDetail.NONE);
    CallAssembler<OpenFlow> first = new CallAssembler<>(with);
    CallAssembler<OpenFlow> second = new CallAssembler<>(without);
    for (CaseStep step : each.steps()) {
      first.accept(step);
      second.accept(step);
    }
    first.finish(each.source());
    second.finish(each.source());
    FlowItem whole = with.finish(endOf(each));
    FlowSubject subject = FlowSubject.of(each, log.caseKind());
    if (whole.calls() == 0) {
      emptyCases++;
    } else if (variants < MAX_VARIANTS || kinds.containsKey(subject)) {
      FlowKind kind = kinds.computeIfAbsent(subject, FlowKind::new);
      boolean hasRoom = variants < MAX_VARIANTS;
      FlowItem lean = without.finish(endOf(each));
      kind.countCase(whole.arrows, lean.arrows);
      count(each, kind, whole, kind.withNoise, hasRoom);
      count(each, kind, lean, kind.withoutNoise, hasRoom);
    }
  }

  private void count(
      Case each, FlowKind kind, FlowItem flow, Map<Long, FlowVariant> known, boolean hasRoom) {
    FlowVariant variant = known.get(flow.fingerprint());
    if (variant == null && hasRoom) {
      variant = new FlowVariant(kind, each, statusOf(each), cases, flow.arrows);
      known.put(flow.fingerprint(), variant);
      variants++;
    }
    if (variant != null) {
      variant.cases++;
    }
  }

  private FlowBuilder builder(boolean withNoise, FlowDetail detail) {
    return new FlowBuilder(withNoise ? wide : narrow, detail, keys);
  }

  /** A test that has failed is never one variant with one that has passed. */
  private static String endOf(Case each) {
    return statusOf(each) + (each.hasFailed() ? " failed" : "");
  }

  private static String statusOf(Case each) {
    return Statuses.in(each.attributes());
  }
}
