package io.tracer.converter.log;

import io.tracer.model.internal.facts.CallAttribute;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sums up requests by their route, or by their handler where the framework has no routes. */
public final class Routes {
  private static final int MAX_ROUTES = 500;
  private static final String OTHERS = "(other routes)";

  private final Map<String, RouteFigures> byRoute = new HashMap<>();

  /**
   * Counts a request.
   *
   * @param nanos from its begin to its answer, or negative if it got none
   */
  public void add(
      String caseName, String handler, List<CallAttribute> attributes, boolean threw, long nanos) {
    String route = routeOf(attributes, handler);
    String row = byRoute.size() < MAX_ROUTES || byRoute.containsKey(route) ? route : OTHERS;
    String status = Statuses.in(attributes);
    RouteFigures figures = byRoute.computeIfAbsent(row, RouteFigures::new);
    figures.add(caseName, hasFailed(status, threw), nanos);
    figures.addAnswer(handler, status);
  }

  /** Returns the most requested first. */
  public List<RouteFigures> all() {
    return byRoute.values().stream()
        .sorted(
            Comparator.<RouteFigures>comparingLong(each -> -each.requests())
                .thenComparing(each -> each.route))
        .toList();
  }

  /** The answer decides where there is one: a framework may turn an exception into a 404. */
  private static boolean hasFailed(String status, boolean threw) {
    return status.isEmpty() ? threw : Statuses.isServersFailure(status);
  }

  /** Returns text such as {@code GET /owners/{id}}, with the handler where there is no route. */
  public static String routeOf(List<CallAttribute> attributes, String handler) {
    String verb = CallAttribute.valueIn(attributes, RequestKeys.METHOD, "");
    String route =
        (verb + " " + CallAttribute.valueIn(attributes, RequestKeys.ROUTE, handler)).strip();
    return CallAttribute.valueIn(attributes, RequestKeys.RPC_METHOD, route);
  }
}
