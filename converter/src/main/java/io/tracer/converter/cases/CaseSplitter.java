package io.tracer.converter.cases;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.Caller;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.Datum;
import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Sample;
import io.tracer.model.Call;
import io.tracer.model.TraceEvent;
import io.tracer.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides, when a call starts, whether it is kept and in which case. Its other events follow that
 * decision, so that a call's start and end stay or go together.
 */
final class CaseSplitter {
  private final Selection selection;
  private final Filters filters;
  private final MethodTable methods;
  private final Predicate<Long> admits;
  private final CaseSink sink;
  private final long startStamp;
  private final Map<Long, ThreadState> threads = new HashMap<>();
  private @Nullable ThreadState recent;

  /** The latest telemetry. */
  @Nullable Sample sample;

  private static final class ThreadState {
    final long id;
    @Nullable String recordedName;
    String name = "";
    boolean kept;
    @Nullable Open top;

    ThreadState(long id) {
      this.id = id;
    }
  }

  /**
   * An open call.
   *
   * @param inCase whether {@code caseKey} is set; calls beneath an outermost one inherit it
   * @param depth counts the kept calls down to this one
   */
  private record Open(
      @Nullable Open caller,
      Method method,
      boolean kept,
      boolean inCase,
      long caseKey,
      int depth) {}

  /** {@code admits} applies {@code --max-cases} to a case that is about to get an event. */
  CaseSplitter(
      Selection selection,
      Filters filters,
      MethodTable methods,
      Predicate<Long> admits,
      CaseSink sink,
      long startStamp) {
    this.selection = selection;
    this.filters = filters;
    this.methods = methods;
    this.admits = admits;
    this.sink = sink;
    this.startStamp = startStamp;
  }

  void accept(TraceEvent event) throws IOException {
    switch (event.type()) {
      case CALL -> enter(thread(event), event);
      case RETURN -> exit(thread(event), event, EventKind.RETURN);
      case THROW -> exit(thread(event), event, EventKind.THROWS);
      case HANDLE -> inCall(thread(event), event, EventKind.HANDLE);
      case CALLING -> atCallSite(thread(event), event, EventKind.CALLING);
      case RETURNING -> atCallSite(thread(event), event, EventKind.RETURNING);
      case THREAD_END -> {
        threads.remove(event.threadId());
        recent = null;
      }
      case OBJECT_ALLOCATION -> {
        if (selection.caseKind() == CaseKind.OBJECT) {
          sink.describe(event.objectId(), requireNonNull(event.className()));
        }
      }
      default -> {}
    }
  }

  void endSource() throws IOException {
    for (ThreadState thread : threads.values()) {
      for (Open open = thread.top; open != null; open = open.caller) {
        if (open.kept || (open.inCase && selection.caseKind() == CaseKind.CALL)) {
          sink.markIncomplete(open.caseKey);
        }
      }
    }
  }

  private void enter(ThreadState thread, TraceEvent event) throws IOException {
    Call call = event.call();
    MethodTable.Entry entry = methods.entered(call.method());
    Open caller = thread.top;
    int depth = caller == null ? 0 : caller.depth;
    boolean wanted =
        thread.kept && entry.kept() && isInWindow(call) && depth < selection.maxDepth();
    boolean inCase = true;
    long key = 0;
    switch (selection.caseKind()) {
      case THREAD -> key = thread.id;
      case OBJECT -> {
        key = call.objectId();
        inCase = key != 0;
      }
      case CALL -> {
        boolean inherited = caller != null && caller.inCase;
        inCase = inherited || (selection.caseMethods().isEmpty() ? wanted : entry.startsCase());
        key = inherited ? requireNonNull(caller).caseKey : call.number();
        if (inCase && !inherited) {
          sink.describe(key, entry.method().label());
        }
      }
      case RUN -> {}
    }
    boolean kept = wanted && inCase && (selection.maxCases() == Long.MAX_VALUE || admits.test(key));
    thread.top =
        new Open(caller, entry.method(), kept, inCase, key, wanted && inCase ? depth + 1 : depth);
    inCall(thread, event, EventKind.CALL);
  }

  private void exit(ThreadState thread, TraceEvent event, EventKind kind) throws IOException {
    inCall(thread, event, kind);
    thread.top = requireNonNull(thread.top).caller;
  }

  private void inCall(ThreadState thread, TraceEvent event, EventKind kind) throws IOException {
    Open open = requireNonNull(thread.top);
    if (open.kept) {
      sink.add(open.caseKey, logEvent(kind, thread, event, open.method, event.line(), null));
    }
  }

  /** A call site counts as a call one level down, in the case of its caller. */
  private void atCallSite(ThreadState thread, TraceEvent event, EventKind kind) throws IOException {
    Open open = requireNonNull(thread.top);
    Call call = event.call();
    MethodTable.Entry target = methods.target(call.method());
    if (selection.callSites()
        && open.kept
        && target.kept()
        && isInWindow(call)
        && open.depth < selection.maxDepth()) {
      Caller caller =
          new Caller(open.method, requireNonNull(call.caller()).objectId(), event.line());
      sink.add(open.caseKey, logEvent(kind, thread, event, target.method(), 0, caller));
    }
  }

  private LogEvent logEvent(
      EventKind kind,
      ThreadState thread,
      TraceEvent event,
      Method method,
      int line,
      @Nullable Caller caller) {
    Value result = event.result();
    List<Value> values = result != null ? List.of(result) : event.arguments();
    return new LogEvent(
        kind,
        event.stamp(),
        thread.id,
        thread.name,
        event.call().number(),
        method,
        event.call().objectId(),
        line,
        caller,
        values == null ? null : data(values),
        event.thrownType(),
        event.caughtType(),
        event.isInferred(),
        sample);
  }

  private static List<Datum> data(List<Value> values) {
    List<Datum> data = new ArrayList<>(values.size());
    for (Value value : values) {
      data.add(new Datum(value.type(), value.text()));
    }
    return data;
  }

  private boolean isInWindow(Call call) {
    long sinceStart = call.startStamp() - startStamp;
    return sinceStart >= selection.fromNanos() && sinceStart <= selection.toNanos();
  }

  private ThreadState thread(TraceEvent event) {
    ThreadState thread = recent;
    if (thread == null || thread.id != event.threadId()) {
      thread = threads.computeIfAbsent(event.threadId(), ThreadState::new);
      recent = thread;
    }
    String name = event.threadName();
    if (thread.name.isEmpty() || !Objects.equals(name, thread.recordedName)) {
      thread.recordedName = name;
      thread.name = name == null || name.isEmpty() ? Long.toString(thread.id) : name;
      thread.kept = filters.keepsThread(thread.id, thread.name);
    }
    return thread;
  }
}
