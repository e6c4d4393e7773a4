package io.tracer.converter.place;

import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.Routes;
import io.tracer.model.internal.facts.CallAttribute;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Counts each request of one trace for its route, as soon as it is answered. */
final class RouteCounter implements CaseSink {
  /** Beyond this many at once, the oldest counts as not answered. */
  private static final int MAX_OPEN = 50_000;

  private static final long UNANSWERED = -1;

  private final Routes routes;
  private final Map<Long, OpenRequest> open = new LinkedHashMap<>();

  private static final class OpenRequest {
    String handler = "";
    List<CallAttribute> attributes = List.of();
    boolean threw;
  }

  RouteCounter(Routes routes) {
    this.routes = routes;
  }

  @Override
  public void add(long caseKey, CaseStep step) {}

  @Override
  public void requestBegan(long caseKey) {
    if (open.size() == MAX_OPEN) {
      answered(open.keySet().iterator().next(), UNANSWERED);
    }
    open.put(caseKey, new OpenRequest());
  }

  @Override
  public void describe(long caseKey, String subject) {
    change(caseKey, request -> request.handler = subject);
  }

  @Override
  public void attribute(long caseKey, CallAttribute attribute) {
    change(
        caseKey,
        request ->
            request.attributes = CallAttribute.merged(request.attributes, List.of(attribute)));
  }

  @Override
  public void conclude(long caseKey, boolean threw) {
    change(caseKey, request -> request.threw = threw);
  }

  @Override
  public void answered(long caseKey, long nanos) {
    OpenRequest request = open.remove(caseKey);
    if (request != null) {
      routes.add(
          request.handler + " #" + caseKey,
          request.handler,
          request.attributes,
          request.threw,
          nanos);
    }
  }

  void endTrace() {
    List.copyOf(open.keySet()).forEach(caseKey -> answered(caseKey, UNANSWERED));
  }

  private void change(long caseKey, Consumer<OpenRequest> change) {
    OpenRequest request = open.get(caseKey);
    if (request != null) {
      change.accept(request);
    }
  }
}
