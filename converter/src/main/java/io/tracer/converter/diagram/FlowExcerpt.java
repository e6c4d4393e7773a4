package io.tracer.converter.diagram;

import io.tracer.converter.flow.FlowCall;
import io.tracer.converter.flow.FlowItem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the items of a flow that a diagram has room for: the outermost, those that lead to an
 * exception or an external step, and then those with the most time and calls. A loop is drawn if
 * anything in it is.
 */
final class FlowExcerpt {
  /** These limits apply only to a flow that does not fit anyway. */
  private static final int MAX_CLASSES = 10;

  private static final int MAX_CLASSES_WITH_NOTABLE = 16;
  private static final int MAX_RECURSION = 2;

  /** A call's other children must wait for the levels beneath, so that those get room too. */
  private static final int FIRST_SIBLINGS = 20;

  private static final int OUTERMOST_LEVELS = 2;

  /** A call with such a share of the flow may bring a class of its own, as a notable one may. */
  private static final double HEAVY_SHARE = 0.1;

  private enum Urgency {
    LATE,
    BY_WEIGHT,
    FIRST
  }

  private record Candidate(FlowItem item, @Nullable Candidate parent, int depth, Urgency urgency) {}

  private final FlowItem flow;

  private final Set<FlowItem> shown = new HashSet<>();
  private final Set<String> classes = new HashSet<>();
  private final List<Candidate> waiting = new ArrayList<>();

  FlowExcerpt(FlowItem flow, int maxArrows) {
    this.flow = flow;
    boolean fits =
        Math.max(flow.arrows(), rowsIn(flow, true)) <= maxArrows
            && rowsIn(flow, false) <= 2 * maxArrows;
    int room = maxArrows;
    offerInside(flow, null);
    while (!waiting.isEmpty()) {
      Candidate next = waiting.remove(waiting.size() - 1);
      int cost = Math.max(1, next.item.ownArrows());
      if (fits || (cost <= room && admits(next))) {
        room -= cost;
        shown.add(next.item);
        offerInside(next.item, next);
      }
    }
  }

  boolean shows(FlowItem item) {
    return item.kind == FlowItem.Kind.LOOP
        ? item.inside().stream().anyMatch(this::shows)
        : shown.contains(item);
  }

  private static int rowsIn(FlowItem item, boolean onlyArrows) {
    int own = onlyArrows ? item.ownArrows() : 1;
    return own + item.inside().stream().mapToInt(each -> rowsIn(each, onlyArrows)).sum();
  }

  private boolean admits(Candidate candidate) {
    FlowCall call = candidate.item.call;
    if (call == null) {
      return true;
    }
    int recursion = 0;
    for (Candidate up = candidate.parent; up != null; up = up.parent) {
      recursion += up.item.call != null && up.item.call.method() == call.method() ? 1 : 0;
    }
    String type = call.method().application() + " " + call.method().className();
    int limit =
        candidate.item.isNotable() || shareOf(candidate.item) >= HEAVY_SHARE
            ? MAX_CLASSES_WITH_NOTABLE
            : MAX_CLASSES;
    if (recursion > MAX_RECURSION || (!classes.contains(type) && classes.size() >= limit)) {
      return false;
    }
    classes.add(type);
    return true;
  }

  /** Keeps the most wanted last. */
  private void offerInside(FlowItem item, @Nullable Candidate parent) {
    Comparator<FlowItem> weight =
        Comparator.comparing(FlowItem::isNotable).thenComparingDouble(this::shareOf);
    List<FlowItem> children = withoutLoops(item).sorted(weight.reversed()).toList();
    int depth = parent == null ? 1 : parent.depth + 1;
    for (int i = children.size() - 1; i >= 0; i--) {
      FlowItem child = children.get(i);
      Urgency urgency =
          child.isNotable() || depth <= OUTERMOST_LEVELS ? Urgency.FIRST : Urgency.BY_WEIGHT;
      waiting.add(new Candidate(child, parent, depth, i < FIRST_SIBLINGS ? urgency : Urgency.LATE));
    }
    waiting.sort(Comparator.comparing(Candidate::urgency).thenComparing(Candidate::item, weight));
  }

  /** Returns the mean of its shares of the flow's time and of its calls. */
  private double shareOf(FlowItem item) {
    double time = (double) item.medianNanos() * item.runs() / flow.runs();
    return (time / Math.max(1, flow.medianNanos()) + (double) item.calls() / flow.calls()) / 2;
  }

  private static Stream<FlowItem> withoutLoops(FlowItem item) {
    return item.inside().stream()
        .filter(each -> each.kind != FlowItem.Kind.UNLISTED)
        .flatMap(each -> each.kind == FlowItem.Kind.LOOP ? withoutLoops(each) : Stream.of(each));
  }
}
