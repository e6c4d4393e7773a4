package io.tracer.converter.log;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sums up requests by their route, or tests by their name. */
public final class Routes {
  private final int most;
  private final String others;

  private final Map<String, RouteFigures> byRoute = new HashMap<>();

  public Routes() {
    this(500, "(other routes)");
  }

  /** Beyond the most, all share one row. */
  public Routes(int most, String others) {
    this.most = most;
    this.others = others;
  }

  public void add(EndedCase ended) {
    String name = ended.title();
    String row = byRoute.size() < most || byRoute.containsKey(name) ? name : others;
    RouteFigures figures = byRoute.computeIfAbsent(row, RouteFigures::new);
    figures.add(ended.name(), ended.hasFailed(), ended.nanos());
    figures.addAnswer(ended.handler(), Statuses.in(ended.attributes()));
  }

  /** Returns the most requested first. */
  public List<RouteFigures> all() {
    return byRoute.values().stream()
        .sorted(
            Comparator.<RouteFigures>comparingLong(each -> -each.requests())
                .thenComparing(each -> each.route))
        .toList();
  }
}
