package io.tracer.converter.flow;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.Case;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The cases of one kind that made the same calls, apart from how often those repeat. */
public final class FlowVariant {
  static final Comparator<FlowVariant> MOST_COMMON_FIRST =
      Comparator.<FlowVariant>comparingLong(variant -> -variant.cases)
          .thenComparingLong(variant -> variant.firstPlace);

  public final FlowKind kind;

  /** The name of its first case. */
  public final String example;

  /** That of its answer, or nothing. */
  public final String status;

  public final boolean hasFailed;

  /** That of its first case, or nothing. */
  final String method;

  final long firstPlace;
  final int arrows;
  long cases;
  int number;
  final Set<HiddenCalls> hidden = EnumSet.noneOf(HiddenCalls.class);
  @Nullable FlowItem flow;

  FlowVariant(FlowKind kind, Case first, String status, long firstPlace, int arrows) {
    this.kind = kind;
    this.example = first.name();
    this.method = first.subject().getOrDefault("method", "");
    this.hasFailed = first.hasFailed();
    this.status = status;
    this.firstPlace = firstPlace;
    this.arrows = arrows;
  }

  public long cases() {
    return cases;
  }

  /** Returns its rank among the variants of all kinds, from 1. */
  public int number() {
    return number;
  }

  /** Returns all its cases as one. Call after {@link FlowCensus#fill}. */
  public FlowItem flow() {
    return requireNonNull(flow);
  }

  public Set<HiddenCalls> hidden() {
    return hidden;
  }
}
