package io.tracer.converter.cases;

import io.tracer.converter.log.LogEvent;
import io.tracer.model.TraceEvent;
import io.tracer.model.TraceInfo;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * Turns one trace's events into those of a single case as they are read. It needs no temporary
 * file, and so suits whoever only counts.
 */
public final class UnfilteredEvents {
  private final CaseSplitter splitter;

  /** {@link io.tracer.converter.log.Method#index} counts from 0 in each instance. */
  public UnfilteredEvents(TraceInfo trace, Consumer<LogEvent> receiver) {
    Selection selection = Selection.wholeRun();
    Filters filters = new Filters(selection);
    CaseSink sink =
        new CaseSink() {
          @Override
          public void add(long caseKey, LogEvent event) {
            receiver.accept(event);
          }

          @Override
          public void describe(long caseKey, String subject) {}

          @Override
          public void markIncomplete(long caseKey) {}
        };
    splitter =
        new CaseSplitter(
            selection, filters, new MethodTable(filters), key -> true, sink, trace.startStamp());
  }

  /** Takes every event of the trace, and passes on those that belong to a call. */
  public void accept(TraceEvent event) throws IOException {
    splitter.accept(event);
  }
}
