package io.tracer.converter.place;

import io.tracer.converter.log.LogEvent;
import io.tracer.converter.select.Filters;
import io.tracer.converter.select.MethodTable;
import io.tracer.converter.select.OutputLimits;
import io.tracer.converter.select.Selection;
import io.tracer.model.internal.read.RecordedEvent;
import io.tracer.model.internal.read.RecordedInfo;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * Turns one trace's events into those of a single case as they are read. It needs no temporary
 * file, and so suits whoever only counts.
 */
public final class UnfilteredEvents {
  private final MethodTable methods;
  private final CaseSplitter splitter;

  /** {@link io.tracer.converter.log.Method#index} counts from 0 in each instance. */
  public UnfilteredEvents(RecordedInfo trace, Consumer<LogEvent> receiver) {
    Selection selection = Selection.wholeRun();
    Filters filters = new Filters(selection, OutputLimits.NONE);
    CaseSink sink = (caseKey, step) -> receiver.accept((LogEvent) step);

    methods = new MethodTable(filters);
    methods.beginSource(trace);
    splitter =
        new CaseSplitter(
            selection,
            OutputLimits.NONE,
            filters,
            methods,
            caseKey -> true,
            sink,
            trace.startStamp());
  }

  /** Takes every event of the trace, and passes on those that belong to a call. */
  public void accept(RecordedEvent event) throws IOException {
    splitter.accept(event);
  }

  /** Returns text such as {@code com.acme.*, shop.*}, which is empty if no own code has run. */
  public String ownPackages() {
    return methods.ownPackages().toString();
  }
}
