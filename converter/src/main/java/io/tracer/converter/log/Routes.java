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
  private static final int FIRST_SERVER_ERROR = 500;

  private final Map<String, RouteFigures> byRoute = new HashMap<>();

  /**
   * Counts a request.
   *
   * @param nanos from its begin to its answer, or negative if it got none
   */
  public void add(
      String caseName, String handler, List<CallAttribute> attributes, boolean threw, long nanos) {
    String rpcMethod = valueOf(RequestKeys.RPC_METHOD, attributes, "");
    String route =
        rpcMethod.isEmpty()
            ? (valueOf(RequestKeys.METHOD, attributes, "")
                    + " "
                    + valueOf(RequestKeys.ROUTE, attributes, handler))
                .strip()
            : rpcMethod;
    String row = byRoute.size() < MAX_ROUTES || byRoute.containsKey(route) ? route : OTHERS;
    byRoute
        .computeIfAbsent(row, RouteFigures::new)
        .add(caseName, hasFailed(attributes, threw), nanos);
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
  private static boolean hasFailed(List<CallAttribute> attributes, boolean threw) {
    String status = valueOf(RequestKeys.STATUS, attributes, "");
    if (status.matches("\\d{1,9}")) {
      return Integer.parseInt(status) >= FIRST_SERVER_ERROR;
    }
    return threw || !valueOf(RequestKeys.RPC_STATUS, attributes, "OK").equals("OK");
  }

  private static String valueOf(String key, List<CallAttribute> attributes, String ifNone) {
    for (CallAttribute attribute : attributes) {
      if (attribute.key.equals(key)) {
        return attribute.value;
      }
    }
    return ifNone;
  }
}
