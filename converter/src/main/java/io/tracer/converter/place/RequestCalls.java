package io.tracer.converter.place;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.EndedCase;
import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Sample;
import io.tracer.converter.log.TaskStep;
import io.tracer.converter.select.MethodTable;
import io.tracer.model.internal.facts.CallAttribute;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Makes one call of each request that a server has begun, from its arrival to its answer. */
final class RequestCalls {
  /** Beyond this many at once, the oldest counts as not answered. */
  private static final int MAX_OPEN = 50_000;

  private static final long UNANSWERED = -1;

  /**
   * How a request arrives.
   *
   * @param passes whether the filters of thread and time keep it
   */
  record Arrival(
      long call, long stamp, long threadId, String threadName, long tracerNanos, boolean passes) {}

  /** The latest, which the events of requests get too. */
  @Nullable Sample sample;

  private final CaseSink sink;
  private final RequestNames names = new RequestNames();
  private final CaseRules rules;
  private final MethodTable methods;
  private final LongPredicate admits;
  private final Set<ServedRequest> open = new LinkedHashSet<>();

  RequestCalls(CaseSink sink, CaseRules rules, MethodTable methods, LongPredicate admits) {

    this.sink = sink;

    this.rules = rules;
    this.methods = methods;
    this.admits = admits;
  }

  /**
   * Returns what the request's turns stand beneath.
   *
   * @param sender where the step stands that sent it, or else nowhere
   */
  Placement begin(Arrival arrival, Placement sender) throws IOException {
    if (open.size() == MAX_OPEN) {
      giveUp(open.iterator().next());
    }
    CaseFacts facts = new CaseFacts(CaseKind.REQUEST, arrival.stamp);
    OpenCase inCase = sender.inCase();
    if (inCase == null) {
      inCase = new OpenCase(CaseKind.REQUEST, arrival.call, arrival.threadName, facts);

      // Beside a trigger, a request without calls is one that the user chose not to record.
      facts.heldBack = methods.isBeneathTriggers(arrival.threadId) ? new ArrayList<>() : null;
    }
    MethodTable.Entry standIn = methods.request("(request)", arrival.threadId);
    ServedRequest request = new ServedRequest(inCase, facts, startOf(arrival, standIn.method()));
    open.add(request);
    boolean wanted =
        rules.showsRequestsAsCalls()
            && arrival.passes
            && standIn.kept()
            && rules.hasRoom(sender.depth(), sender.loading());
    request.isKept = wanted && (inCase.isHeldBack() || admits.test(inCase.key));
    TaskRun link = sender.unlinkedRun();
    if (request.isKept) {
      request.overlaps = !inCase.facts().threadsInRequests.add(arrival.threadId);
      if (link != null) {
        inCase.add(new TaskStep.NextCallFollows(link.handoff()), sink);
      }
      inCase.add(request.start, sink);
    }
    return new Placement(
        inCase,
        request,
        sender.depth() + (wanted ? 1 : 0),
        request.isKept ? arrival.call : sender.keptCall(),
        sender.removes(),
        false,
        sender.linked(),
        sender.loading(),
        null);
  }

  /** {@code isInsideCall} is whether a call of its case is open on the thread where it arrived. */
  void answer(ServedRequest request, long stamp, boolean isInsideCall) throws IOException {
    CaseFacts facts = request.facts;
    long tracerNanos = Math.min(facts.tracerNanos, stamp - facts.beganAt);
    if (request.isKept && !request.overlaps) {
      request.inCase.facts().threadsInRequests.remove(request.start.threadId());
    }
    request.overlaps |= isInsideCall;
    Method method = name(request, stamp - facts.beganAt - tracerNanos);
    if (request.isKept && !request.inCase.isCut) {
      request.inCase.add(endOf(request, method, stamp, tracerNanos), sink);
    }
    if (request.isOwnCase()) {
      sink.conclude(request.inCase.key, facts.threw);
    }
  }

  /** The request will get no answer, so its call stays open. */
  void giveUp(ServedRequest request) throws IOException {
    if (!request.isOver) {
      // Beneath a step, it would stand in the way of the calls that follow it.
      request.overlaps |= !request.isOwnCase();
      name(request, UNANSWERED);
      if (request.isKept) {
        sink.markIncomplete(request.inCase.key);
      }
    }
  }

  void giveUpAll() throws IOException {
    for (ServedRequest request : List.copyOf(open)) {
      giveUp(request);
    }
  }

  /** Tells the sink of its method, which work after its answer may still give it. */
  void describe(ServedRequest request) throws IOException {
    if (request.isOwnCase()) {
      CaseFacts facts = request.facts;
      sink.describe(
          request.inCase.key, rules.showsRequestsAsCalls() ? facts.handler() : facts.method);
    }
  }

  private Method name(ServedRequest request, long nanos) throws IOException {
    open.remove(request);
    request.isOver = true;
    long key = request.inCase.key;
    CaseFacts facts = request.facts;
    EndedCase ended =
        new EndedCase(
            CaseKind.REQUEST,
            request.start.call(),
            names.of(facts.attributes, facts.handler()),
            facts.handler(),
            facts.attributes,
            facts.threw,
            nanos);
    Method method = methods.request(ended.title(), request.start.threadId()).method();
    if (request.isKept) {
      sink.nameRequest(key, request.start.call(), method, request.overlaps);
    }
    if (request.isOwnCase()) {
      describe(request);
      sink.entitle(key, CaseKind.REQUEST, ended.title());
      for (CallAttribute attribute : facts.attributes) {
        sink.attribute(key, attribute);
      }
    }
    if (request.hasCalls || !request.inCase.isHeldBack()) {
      sink.ended(ended);
    }
    return method;
  }

  private LogEvent startOf(Arrival arrival, Method method) {
    return new LogEvent(
        EventKind.CALL,
        arrival.stamp,
        arrival.threadId,
        arrival.threadName,
        arrival.call,
        method,
        0,
        0,
        null,
        null,
        null,
        null,
        false,
        sample,
        arrival.tracerNanos,
        false,
        List.of());
  }

  private LogEvent endOf(ServedRequest request, Method method, long stamp, long tracerNanos) {
    LogEvent start = request.start;
    CaseFacts facts = request.facts;
    return new LogEvent(
        facts.threw ? EventKind.THROWS : EventKind.RETURN,
        stamp,
        start.threadId(),
        start.threadName(),
        start.call(),
        method,
        0,
        0,
        null,
        null,
        facts.threw ? facts.thrown : null,
        null,
        false,
        sample,
        start.tracerNanos() + tracerNanos,
        false,
        facts.attributes);
  }
}
