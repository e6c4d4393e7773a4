package io.tracer.converter.findings;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.Findings;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.place.CaseSink;
import io.tracer.converter.place.CaseSplitter;
import io.tracer.converter.place.LookAhead;
import io.tracer.converter.select.Filters;
import io.tracer.converter.select.MethodTable;
import io.tracer.converter.select.OutputLimits;
import io.tracer.converter.select.Selection;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.read.RecordedEvent;
import io.tracer.model.internal.read.RecordedInfo;
import io.tracer.model.internal.read.TaskListener;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Looks at each request, message and other piece of own work in a trace, whatever the log's cases
 * and filters are.
 */
public final class FindingsWatch {
  /** Tasks can join a case at any time, so it is judged only once this many others were active. */
  private static final int MAX_OPEN = 10_000;

  /** Must hear the trace's tasks. */
  public final TaskListener tasks;

  private final Findings findings;
  private final CaseSplitter splitter;
  private final Map<Long, CaseFindings> open = new LinkedHashMap<>(16, 0.75f, true);
  private final WorkingTime working = new WorkingTime();
  private final boolean hasValues;
  private long lastStamp;

  private FindingsWatch(RecordedInfo trace, LookAhead lookAhead, Findings findings) {
    this.findings = findings;
    hasValues = "true".equals(trace.value(Format.KEY_VALUES));
    Selection selection = Selection.ownWork();
    Filters filters = new Filters(selection, OutputLimits.NONE);
    MethodTable methods = new MethodTable(filters);
    methods.beginSource(trace);
    CaseSink sink =
        new CaseSink() {
          @Override
          public void add(long caseKey, CaseStep step) {
            CaseFindings found = caseOf(caseKey);
            found.calls.accept(step);
            if (step instanceof LogEvent event && (found.isWork || event.method().isRequest())) {
              working.include(event.stamp());
            }
          }

          @Override
          public void entitle(long caseKey, CaseKind kind, String title) {
            caseOf(caseKey).title = title;
            caseOf(caseKey).isWork = kind != CaseKind.JOB;
          }
        };
    splitter =
        new CaseSplitter(
            selection,
            OutputLimits.NONE,
            filters,
            methods,
            caseKey -> true,
            sink,
            trace.startStamp());
    tasks = splitter.follow(lookAhead);
  }

  /** Returns null for a trace that has no steps to look at. */
  public static @Nullable FindingsWatch of(
      RecordedInfo trace, boolean isLinked, LookAhead lookAhead, Findings findings) {
    return trace.externalKinds().isEmpty() && !isLinked
        ? null
        : new FindingsWatch(trace, lookAhead, findings);
  }

  public void accept(RecordedEvent event) throws IOException {
    lastStamp = event.stamp();
    splitter.accept(event);
  }

  public void endTrace(long endStamp) throws IOException {
    splitter.endSource();
    open.values().forEach(each -> each.finish(endStamp, working, findings));
    open.clear();
  }

  private CaseFindings caseOf(long key) {
    if (open.size() == MAX_OPEN && !open.containsKey(key)) {
      Iterator<CaseFindings> longestIdle = open.values().iterator();
      longestIdle.next().finish(lastStamp, working, findings);
      longestIdle.remove();
    }
    return open.computeIfAbsent(key, unused -> new CaseFindings(key, hasValues));
  }
}
