package io.tracer.converter.place;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Noise;
import io.tracer.converter.log.RequestKeys;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.RunKeys;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is known so far of a request, message, test or job: its method, attributes and outcome. */
final class CaseFacts {
  private static final int NONE = -1;
  private static final int LIBRARY = 0;
  private static final int OWN_NOISE = 1;
  private static final int OWN = 2;
  private static final int HANDLER = 3;

  final CaseKind kind;
  final long beganAt;

  /** The label of the method that it is known by, or empty. */
  String method = "";

  List<CallAttribute> attributes = List.of();

  /** The call whose end says whether it threw, and whose attributes are its own too. */
  long leadingCall;

  boolean threw;
  @Nullable String thrown;

  /** What the tracer has taken of the threads that worked for it. */
  long tracerNanos;

  /** Whether a test runner or a scheduler has begun it, and not a call. */
  boolean isMarked;

  /** Whether it is a request that no server, servlet or handler stands above. */
  boolean beganAtMapping;

  /** For {@link CaseOverruns}: about how long its tasks have gone on after its end. */
  int overrunClass;

  /** Its steps so far, if they are to be dropped unless a recorded call follows. */
  @Nullable List<CaseStep> heldBack;

  /** The threads on which its own request, or one that it has sent, is open. */
  final Set<Long> threadsInRequests = new HashSet<>(2);

  private int rank = NONE;
  private boolean hasEntry;
  private String procedure = "";

  CaseFacts(CaseKind kind, long beganAt) {
    this.kind = kind;
    this.beganAt = beganAt;
  }

  /** Takes the call that begins the case where no server, runner or scheduler has. */
  void beginAt(long call, Method first) {
    leadingCall = call;
    hasEntry = true;
    beganAtMapping = first.hasRequestMapping();
    method = first.label();
    rank = kind == CaseKind.REQUEST ? rankOf(first) : HANDLER;
  }

  /** Takes each other call in it but class loading, and returns whether that is its method now. */
  boolean add(long call, Method called) {
    if (kind == CaseKind.REQUEST && !hasEntry && called.isRequestEntry()) {
      hasEntry = true;
      leadingCall = call;
      if (called.isServerEntry()) {
        expectHandler(NONE);
      }
    }
    int offered = rankOf(called);
    if (offered > rank) {
      rank = offered;
      method = called.label();
      leadingCall = hasEntry ? leadingCall : call;
      return true;
    }
    if (!hasEntry && rank == HANDLER && leadingCall == 0 && called.label().equals(method)) {
      leadingCall = call;
    }
    return false;
  }

  void add(CallAttribute attribute) {
    switch (attribute.key) {
      case RunKeys.HANDLER -> {
        method = attribute.value;
        rank = HANDLER;
        leadingCall = hasEntry ? leadingCall : 0;
        return;
      }
      case RunKeys.TEST_NAME -> {
        method = attribute.value;
        rank = OWN;
      }
      case RequestKeys.ROUTE -> expectHandler(LIBRARY);
      case RequestKeys.RPC_METHOD ->
          procedure =
              attribute.value.substring(attribute.value.lastIndexOf('/') + 1).replace("_", "");
      default -> {}
    }
    attributes = CallAttribute.merged(attributes, List.of(attribute));
  }

  /** Returns the label of a request's method if that is own code or was mapped, or else nothing. */
  String handler() {
    return rank > LIBRARY ? method : "";
  }

  /** A servlet or a route is next, so what has run until now was filters. */
  private void expectHandler(int atMost) {
    rank = rank < HANDLER ? Math.min(rank, atMost) : rank;
  }

  /**
   * The first own method with a mapping is best, whatever binder or interceptor ran before. Next is
   * any other, but not the constructor or setter by which a framework fills in arguments. A remote
   * procedure has no mapping, but its method is generated from its name.
   */
  private int rankOf(Method called) {
    if (kind == CaseKind.TEST) {
      return called.isTest() ? HANDLER : NONE;
    }
    if (!called.isOwn() || called.is(Noise.GENERATED)) {
      return LIBRARY;
    }
    if (kind == CaseKind.REQUEST
        && (called.hasRequestMapping() || called.name().equalsIgnoreCase(procedure))) {
      return HANDLER;
    }
    return called.isNoise() ? OWN_NOISE : OWN;
  }
}
