package io.tracer.converter.place;

import io.tracer.converter.log.RequestKeys;
import io.tracer.converter.log.ShortNames;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.StepKeys;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Names requests like {@code GET /owners/{id}}. Clients choose paths, so their number is bounded.
 */
final class RequestNames {
  static final int MAX_PATHS = 200;
  private static final int MAX_ROUTES = 5000;

  private final Set<String> paths = new HashSet<>();
  private final Set<String> routes = new HashSet<>();

  /** Takes the label of its handler, or nothing. */
  String of(List<CallAttribute> attributes, String handler) {
    String verb = CallAttribute.valueIn(attributes, RequestKeys.METHOD, "");
    String procedure = CallAttribute.valueIn(attributes, RequestKeys.RPC_METHOD, "");
    // The agent records a path only for want of a route that says more.
    String path = CallAttribute.valueIn(attributes, StepKeys.URL_PATH, "");
    if (procedure.isEmpty() && !path.isEmpty()) {
      return admitted(paths, MAX_PATHS, (verb + " " + path).strip(), "(other paths)");
    }
    String withoutRoute = handler.isEmpty() ? "(no route)" : ShortNames.ofMethod(handler);
    String route = verb + " " + CallAttribute.valueIn(attributes, RequestKeys.ROUTE, withoutRoute);
    return admitted(
        routes, MAX_ROUTES, procedure.isEmpty() ? route.strip() : procedure, "(other routes)");
  }

  private static String admitted(Set<String> known, int most, String name, String otherwise) {
    if (known.size() < most) {
      known.add(name);
    }
    return known.contains(name) ? name : otherwise;
  }
}
