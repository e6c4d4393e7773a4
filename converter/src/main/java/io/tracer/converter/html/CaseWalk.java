package io.tracer.converter.html;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.Case;
import io.tracer.converter.log.LogEvent;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Pairs the events of one case into calls, and adds these to the report. */
final class CaseWalk {
  private final Report report;
  private final Case walked;
  private final Excerpt excerpt;

  /** Only the threads that are inside a call, since a case may see millions come and go. */
  private final Map<Long, CallStack> stacks = new LinkedHashMap<>();

  private @Nullable Run outermost;
  private long firstStamp;
  private long lastStamp;

  private static final class CallStack {
    final Set<MethodStats> running = new HashSet<>();
    @Nullable Frame top;
  }

  CaseWalk(Report report, Case walked) {
    this.report = report;
    this.walked = walked;
    this.excerpt = new Excerpt(report.methods.cases.calls, walked, report.limits.callsPerCase());
  }

  void walk() {
    for (LogEvent event : walked.events()) {
      lastStamp = event.stamp();
      switch (event.kind()) {
        case CALL -> enter(event);
        case RETURN, THROWS -> exit(event.threadId(), event);
        case HANDLE -> caught(event);
        case CALLING, RETURNING -> report.totals.callSite();
      }
    }
    for (long thread : List.copyOf(stacks.keySet())) {
      lastStamp = Math.max(lastStamp, walked.source().endStamp());
      while (stacks.containsKey(thread)) {
        exit(thread, null);
      }
    }
    if (outermost != null) {
      endCase(outermost);
    }
  }

  private void enter(LogEvent event) {
    if (outermost == null) {
      firstStamp = event.stamp();
      outermost = new Run(report.methods.cases, firstStamp);
    }
    CallStack stack = stacks.computeIfAbsent(event.threadId(), unused -> new CallStack());
    MethodStats method = report.methods.of(event.method());
    Frame caller = stack.top;
    Frame call = new Frame(caller, event, method, !stack.running.add(method));
    call.node = report.tree.enter(caller == null ? report.tree.root : caller.node, method);
    excerpt.enter(call);
    stack.top = call;
  }

  private void exit(long thread, @Nullable LogEvent end) {
    CallStack stack = requireNonNull(stacks.get(thread));
    Frame call = requireNonNull(stack.top);
    stack.top = call.caller;
    if (call.caller == null) {
      stacks.remove(thread);
    } else if (!call.recursive) {
      stack.running.remove(call.method);
    }
    call.end = end;
    call.duration = lastStamp - call.start.stamp();
    call.method.add(call);
    report.tree.exit(call);
    report.totals.call(call, walked.source());
    int known = report.variants.size();
    excerpt.exit(call, endRun(call.run, call.duration));
    excerpt.hasNovelCall |= call.caller == null && report.variants.size() > known;
    Run around = call.caller == null ? requireNonNull(outermost) : call.caller.run;
    report.edges.step(around, call);
    around.add(call);
  }

  private void caught(LogEvent event) {
    Frame in = requireNonNull(requireNonNull(stacks.get(event.threadId())).top);
    in.method.caught++;
    report.totals.caught(event);
    excerpt.caught(in, event);
  }

  private void endCase(Run run) {
    long duration = lastStamp - firstStamp;
    run.scope.calls++;
    run.scope.total += duration;
    run.scope.longest = Math.max(run.scope.longest, duration);
    int known = report.variants.size();
    excerpt.finish(duration, endRun(run, duration));
    excerpt.novel = report.variants.size() > known;
    report.excerpts.offer(excerpt);
  }

  /** Returns the run's variant. */
  private int endRun(Run run, long duration) {
    report.edges.end(run, lastStamp);
    return report.variants.add(run, duration);
  }
}
