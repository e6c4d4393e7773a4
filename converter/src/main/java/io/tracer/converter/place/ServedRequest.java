package io.tracer.converter.place;

import io.tracer.converter.log.Method;
import io.tracer.model.internal.facts.CallAttribute;
import java.util.ArrayList;
import java.util.List;

/** What a server has said of a request, and which call decides whether it threw. */
final class ServedRequest {
  final long beganAt;

  /** Those that came before its first call, which gives its case a key. */
  final List<CallAttribute> earlyAttributes = new ArrayList<>(2);

  /** The number of its first call with the role, or until then of the one that names it. */
  long leadingCall;

  boolean hasEntry;
  boolean isConcluded;

  private String procedure = "";

  ServedRequest(long beganAt) {
    this.beganAt = beganAt;
  }

  /** Takes a name such as {@code acme.Orders/PlaceOrder}. */
  void calls(String rpcMethod) {
    procedure = rpcMethod.substring(rpcMethod.lastIndexOf('/') + 1).replace("_", "");
  }

  /** A remote procedure has no mapping, but its method is generated from its name. */
  boolean isNamedAfter(Method method) {
    return method.name().equalsIgnoreCase(procedure);
  }
}
