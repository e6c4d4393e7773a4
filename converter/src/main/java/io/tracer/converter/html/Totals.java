package io.tracer.converter.html;

import static java.util.Objects.requireNonNullElse;

import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.Outcome;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Source;
import java.io.IOException;

/** The figures of the overview. */
final class Totals {
  private static final int SLICES = 120;

  private final Tally threads = new Tally();
  private final Tally exceptions = new Tally();

  /** Calls by when they began, counted from the start of their own input. */
  private final long[] activity = new long[SLICES];

  private final long sliceNanos;
  private long tracerNanos;
  private long openCalls;
  private long inferredReturns;
  private long callSiteEvents;

  Totals(CaseLog log) {
    long longest = 0;
    for (Source source : log.sources()) {
      longest = Math.max(longest, source.endStamp() - source.startStamp());
    }
    sliceNanos = longest / SLICES + 1;
  }

  void call(CompletedCall ended, Source source) {
    long slice = (ended.start().stamp() - source.startStamp()) / sliceNanos;
    activity[(int) Math.max(0, Math.min(SLICES - 1, slice))]++;
    threads.add(ended.start().event().threadName(), 1, ended.selfNanos());
    LogEvent end = ended.end();
    tracerNanos += ended.selfTracerNanos();
    if (end == null || ended.outcome() == Outcome.OPEN) {
      openCalls++;
    } else if (ended.outcome() == Outcome.THREW) {
      exceptions.add(requireNonNullElse(end.thrown(), ""), 1, 0);
    } else if (end.inferred()) {
      inferredReturns++;
    }
  }

  void caught(LogEvent event) {
    exceptions.add(
        requireNonNullElse(event.thrown(), requireNonNullElse(event.caught(), "")), 0, 1);
  }

  void callSite() {
    callSiteEvents++;
  }

  void write(PageJson json) throws IOException {
    threads.write(json, "threads");
    exceptions.write(json, "exceptions");
    json.key("activity").startArray().numbers(activity).endArray();
    json.key("slice").numbers(sliceNanos).key("openCalls").numbers(openCalls);
    json.key("tracerTime").numbers(tracerNanos);
    json.key("inferredReturns").numbers(inferredReturns);
    json.key("callSiteEvents").numbers(callSiteEvents);
  }
}
