package io.tracer.converter.place;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.Method;
import io.tracer.converter.log.RequestKeys;
import io.tracer.model.internal.facts.CallAttribute;
import java.io.IOException;

/** Tells the sink what each request is called, what its attributes are, and how it ended. */
final class RequestCases {
  private final CaseSink sink;

  RequestCases(CaseSink sink) {
    this.sink = sink;
  }

  /** Takes each call in a request. {@code mayName} is false for class loading. */
  void enter(OpenCase request, long call, Method method, boolean mayName) throws IOException {
    ServedRequest served = request.served;
    boolean isFirst = request.key == OpenCase.NOT_YET;
    if (isFirst) {
      request.key = call;
      sink.requestBegan(call);
    }
    if (served != null && !served.hasEntry && method.isRequestEntry()) {
      served.hasEntry = true;
      served.leadingCall = call;
      if (method.isServerEntry()) {
        request.expectHandler(true);
      }
    }
    if ((mayName || isFirst) && request.takesTitleFrom(method)) {
      sink.describe(request.key, method.label());
      if (served != null && !served.hasEntry) {
        served.leadingCall = call;
      }
    }
    if (isFirst && served != null) {
      for (CallAttribute attribute : served.earlyAttributes) {
        sink.attribute(call, attribute);
      }
      served.earlyAttributes.clear();
      if (request.isOver()) {
        answer(request);
      }
    }
  }

  void describe(OpenCase request, CallAttribute attribute) throws IOException {
    ServedRequest served = requireNonNull(request.served);
    if (attribute.key.equals(RequestKeys.ROUTE)) {
      request.expectHandler(false);
    } else if (attribute.key.equals(RequestKeys.RPC_METHOD)) {
      served.calls(attribute.value);
    }
    if (request.key == OpenCase.NOT_YET) {
      served.earlyAttributes.removeIf(other -> other.key.equals(attribute.key));
      served.earlyAttributes.add(attribute);
    } else {
      sink.attribute(request.key, attribute);
    }
  }

  /** Call once the request is over. */
  void answer(OpenCase request) throws IOException {
    ServedRequest served = requireNonNull(request.served);
    if (request.key != OpenCase.NOT_YET) {
      if (!served.isConcluded) {
        sink.conclude(request.key, false);
      }
      sink.answered(request.key, request.overAt - served.beganAt);
    }
  }
}
