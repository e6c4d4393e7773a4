package io.tracer.converter.diff;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.RouteFigures;
import io.tracer.converter.log.ShortNames;
import java.util.HashSet;
import java.util.Set;

/**
 * Adds the statuses with which a server answered to a census. They are no call's outcome: a handler
 * returns whether it has set 200 or 403.
 */
final class Answers {
  private Answers() {}

  static void addTo(CallCensus census, CaseLog log) {
    boolean takesAll = takesAllRequests(census, log.caseKind());
    Set<String> called = new HashSet<>();
    if (!takesAll) {
      census
          .cases
          .values()
          .forEach(each -> each.pairs.keySet().forEach(pair -> called.add(pair.callee())));
    }
    for (RouteFigures route : log.contents().routes().all()) {
      if (takesAll
          || route.handlers().stream().map(StableNames::ofMethod).anyMatch(called::contains)) {
        add(census.answers, route);
      }
    }
  }

  /** Otherwise the user has chosen some methods, and a request counts if its handler is one. */
  private static boolean takesAllRequests(CallCensus census, CaseKind kind) {
    return (kind == CaseKind.RUN || kind.takes(CaseKind.REQUEST) || kind == CaseKind.TEST)
        && !census.hasOption("--include=")
        && !census.hasOption("--exclude=")
        && !census.hasOption("--thread=");
  }

  private static void add(CaseCalls answers, RouteFigures route) {
    String name = nameOf(route);
    CallPair pair = new CallPair(CallPair.CASE, name);
    route
        .statuses()
        .forEach(
            (status, requests) -> {
              PairFigures figures =
                  answers.pairs.computeIfAbsent(pair, unused -> new PairFigures());
              figures.route = new CallRoute(null, name);
              figures.nanos = CaseCalls.UNKNOWN;
              figures.calls += requests;
              if (status.isEmpty()) {
                answers.unfinished.add(name);
              } else {
                figures.ended += requests;
                figures.addOutcome(PairFigures.STATUS + status);
              }
            });
  }

  /**
   * Where the framework has no routes, one ends in a method, and a lambda's number is not stable.
   */
  private static String nameOf(RouteFigures route) {
    for (String handler : route.handlers()) {
      String name = ShortNames.ofMethod(handler);
      if (!name.isEmpty() && route.route.endsWith(name)) {
        return route.route.substring(0, route.route.length() - name.length())
            + StableNames.ofMethod(name);
      }
    }
    return route.route;
  }
}
