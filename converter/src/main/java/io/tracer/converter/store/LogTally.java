package io.tracer.converter.store;

import io.tracer.converter.log.AttributeKeys;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.Contents;
import io.tracer.converter.log.EndedCase;
import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.Findings;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Routes;
import io.tracer.converter.log.TaskStep;
import io.tracer.model.internal.facts.CallAttribute;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts the log's events, notes what they hold, and now and then keeps an excerpt of them. */
final class LogTally {
  private static final int EXCERPT_EVENTS = 1000;
  private static final int MAX_EVENTS_BETWEEN_EXCERPTS = 1 << 20;

  private final List<LogEvent> excerpt = new ArrayList<>();
  private final AttributeKeys callKeys = new AttributeKeys();
  final Routes routes = new Routes();
  final Findings findings = new Findings();
  private final AttributeKeys caseKeys = new AttributeKeys();
  private long excerptEnd = EXCERPT_EVENTS;
  private long[] eventsByMethod = new long[1024];
  private long[] callsByMethod = new long[1024];
  private long events;
  private long calls;
  private long ownCalls;
  private boolean knowsOwnCode;
  private boolean hasFollowed;
  private boolean hasCallSites;
  private boolean hasData;
  private boolean hasExceptions;
  private boolean hasSamples;
  private boolean hasInferred;
  private boolean hasIncomplete;
  private boolean hasRoles;
  private int maxArguments;

  void noteThatOwnCodeIsKnown() {
    knowsOwnCode = true;
  }

  /** Returns whether an excerpt is ready. */
  boolean add(CaseStep step) {
    if (!(step instanceof LogEvent event)) {
      hasFollowed |= step instanceof TaskStep.NextCallFollows next && next.handoff() != null;
      return false;
    }
    count(event);
    hasCallSites |= event.caller() != null;
    hasData |= event.data() != null;
    hasExceptions |= event.thrown() != null || event.caught() != null;
    hasSamples |= event.sample() != null;
    hasInferred |= event.inferred();
    hasIncomplete |= event.incomplete();
    if (!event.attributes().isEmpty()) {
      event.attributes().forEach(callKeys::add);
    }
    if (event.data() != null && event.kind().isStart()) {
      maxArguments = Math.max(maxArguments, event.data().size());
    }
    if (++events > excerptEnd - EXCERPT_EVENTS) {
      excerpt.add(event);
    }
    return events == excerptEnd;
  }

  void addEnded(EndedCase ended) {
    if (ended.kind() == CaseKind.REQUEST) {
      routes.add(ended);
    }
  }

  void addToCase(CallAttribute attribute) {
    caseKeys.add(attribute);
  }

  List<LogEvent> takeExcerpt() {
    List<LogEvent> taken = List.copyOf(excerpt);
    excerpt.clear();
    excerptEnd =
        events + Math.max(EXCERPT_EVENTS, Math.min(3 * events, MAX_EVENTS_BETWEEN_EXCERPTS));
    return taken;
  }

  Contents contents() {
    return new Contents(
        events,
        calls,
        knowsOwnCode ? ownCalls : -1,
        hasCallSites,
        hasData,
        hasExceptions,
        hasSamples,
        hasInferred,
        hasFollowed,
        hasIncomplete,
        maxArguments,
        hasRoles,
        callKeys,
        caseKeys,
        routes,
        findings);
  }

  /** Takes all methods by their index, and returns those that have events. */
  List<MethodUsage> usage(List<Method> methods) {
    Map<String, MethodUsage> byLabel = new HashMap<>();
    for (int i = 0; i < Math.min(methods.size(), eventsByMethod.length); i++) {
      if (eventsByMethod[i] > 0) {
        Method method = methods.get(i);
        String label = method.label();
        byLabel.merge(
            label,
            new MethodUsage(
                label,
                method.isOwn() || method.isNamedInWords(),
                callsByMethod[i],
                eventsByMethod[i]),
            (a, b) ->
                new MethodUsage(
                    label, a.own() || b.own(), a.calls() + b.calls(), a.events() + b.events()));
      }
    }
    return List.copyOf(byLabel.values());
  }

  private void count(LogEvent event) {
    int index = event.method().index();
    if (index >= eventsByMethod.length) {
      eventsByMethod = Arrays.copyOf(eventsByMethod, 2 * index);
      callsByMethod = Arrays.copyOf(callsByMethod, 2 * index);
    }
    if (eventsByMethod[index]++ == 0) {
      hasRoles |= event.method().mainRole() != null;
    }
    if (event.kind() == EventKind.CALL) {
      callsByMethod[index]++;
      calls++;
      ownCalls += event.method().isOwn() ? 1 : 0;
    }
  }
}
