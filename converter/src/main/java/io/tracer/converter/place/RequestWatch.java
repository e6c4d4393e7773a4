package io.tracer.converter.place;

import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.EndedCase;
import io.tracer.converter.select.Filters;
import io.tracer.converter.select.MethodTable;
import io.tracer.converter.select.OutputLimits;
import io.tracer.converter.select.Selection;
import io.tracer.model.EventType;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.read.RecordedEvent;
import io.tracer.model.internal.read.RecordedInfo;
import io.tracer.model.internal.read.TaskListener;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Tells of a trace's requests and tests as it is read, whatever the log's cases and filters are. It
 * costs nothing until there is one.
 */
public final class RequestWatch implements TaskListener {
  private final CaseSplitter splitter;
  private final TaskListener tasks;
  private boolean hasBegun;

  /** The calls before this one began unseen. */
  private long firstCall = Long.MAX_VALUE;

  public RequestWatch(RecordedInfo trace, LookAhead lookAhead, Consumer<EndedCase> receiver) {
    Selection selection = Selection.allWork();
    Filters filters = new Filters(selection, OutputLimits.NONE);
    MethodTable methods = new MethodTable(filters);
    methods.beginSource(trace);
    CaseSink sink =
        new CaseSink() {
          @Override
          public void add(long caseKey, CaseStep step) {}

          @Override
          public void ended(EndedCase ended) {
            receiver.accept(ended);
          }
        };
    splitter =
        new CaseSplitter(
            selection,
            OutputLimits.NONE,
            filters,
            methods,
            caseKey -> false,
            sink,
            trace.startStamp());
    tasks = splitter.follow(lookAhead);
  }

  public void accept(RecordedEvent event) throws IOException {
    EventType type = event.type();
    hasBegun |= type == EventType.CALL && !event.call().roles().isEmpty();
    if (!hasBegun) {
      return;
    }
    if (type == EventType.CALL) {
      firstCall = Math.min(firstCall, event.call().number());
    }
    boolean isOfCall =
        type == EventType.CALL || type == EventType.RETURN || type == EventType.THROW;
    if (type == EventType.THREAD_END || (isOfCall && event.call().number() >= firstCall)) {
      splitter.accept(event);
    }
  }

  /** Returns how many runs of callbacks two cases could own. */
  public long ownerlessRuns() {
    return splitter.counts().ownerlessRuns();
  }

  public void endTrace() throws IOException {
    splitter.endSource();
  }

  @Override
  public void requestArrives(long call, @Nullable String threadName, long tracerNanos) {
    tasks.requestArrives(call, threadName, tracerNanos);
  }

  @Override
  public void handedOff(long stamp, long threadId, long task, HandOffKind kind) {
    hasBegun |= kind == HandOffKind.REQUEST || kind == HandOffKind.TEST;
    // A request may fire a callback that was left at the start.
    if (hasBegun || kind == HandOffKind.OWN_CALLBACK) {
      tasks.handedOff(stamp, threadId, task, kind);
    }
  }

  @Override
  public void began(long stamp, long threadId, long task, long waitedNanos) {
    if (hasBegun) {
      tasks.began(stamp, threadId, task, waitedNanos);
    }
  }

  @Override
  public void ended(long stamp, long threadId) {
    if (hasBegun) {
      tasks.ended(stamp, threadId);
    }
  }

  @Override
  public void dropped(long stamp, long task) {
    tasks.dropped(stamp, task);
  }

  @Override
  public void described(long request, CallAttribute attribute) {
    tasks.described(request, attribute);
  }

  @Override
  public void answered(long stamp, long request) {
    tasks.answered(stamp, request);
  }
}
