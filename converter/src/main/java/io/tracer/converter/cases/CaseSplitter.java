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
import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import io.tracer.model.Value;
import io.tracer.model.internal.read.RecordedFacts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns a trace's events into those of cases. All events of a call go where its start was placed,
 * so that a call's start and end stay or go together.
 */
final class CaseSplitter {
  private final Selection selection;
  private final Filters filters;
  private final MethodTable methods;
  private final CallPlacer placer;
  private final @Nullable CallPlacer ifFollowing;
  private final CaseSink sink;
  private final long startStamp;
  private final boolean keepsCatches;
  private final boolean keepsCallSites;
  private ThreadTable<ThreadState> threads = new ThreadTable<>();
  private @Nullable ThreadState recent;
  private long callsNotFollowed;
  private boolean anyCaseBegan;

  /** The latest telemetry. */
  @Nullable Sample sample;

  private static final class ThreadState extends ThreadTable.Entry {
    @Nullable String recordedName;
    String name = "";
    boolean kept;
    long tracerNanos;

    ThreadState(long id) {
      super(id);
    }
  }

  /** {@code ifFollowing} places every call once more, only to count what following would add. */
  CaseSplitter(
      Selection selection,
      Filters filters,
      MethodTable methods,
      CallPlacer placer,
      @Nullable CallPlacer ifFollowing,
      CaseSink sink,
      long startStamp) {
    this.selection = selection;
    this.filters = filters;
    this.methods = methods;
    this.placer = placer;
    this.ifFollowing = ifFollowing;
    this.sink = sink;
    this.startStamp = startStamp;
    this.keepsCatches = selection.extras().contains(Selection.Extra.CATCHES);
    this.keepsCallSites = selection.extras().contains(Selection.Extra.CALL_SITES);
  }

  void accept(TraceEvent event) throws IOException {
    switch (event.type()) {
      case CALL -> enter(thread(event), event);
      case RETURN -> exit(thread(event), event, EventKind.RETURN);
      case THROW -> exit(thread(event), event, EventKind.THROWS);
      case HANDLE -> {
        if (keepsCatches) {
          inCall(thread(event), placer.innermost(event.threadId()), event, EventKind.HANDLE);
        }
      }
      case CALLING -> atCallSite(thread(event), event, EventKind.CALLING);
      case RETURNING -> atCallSite(thread(event), event, EventKind.RETURNING);
      case THREAD_END -> {
        threads.remove(event.threadId());
        recent = null;
        placer.endThread(event.threadId());
        if (ifFollowing != null) {
          ifFollowing.endThread(event.threadId());
        }
      }
      case OBJECT_ALLOCATION -> {
        if (selection.caseKind() == CaseKind.OBJECT) {
          sink.describe(event.objectId(), requireNonNull(event.className()));
        }
      }
      default -> {}
    }
  }

  /** Returns the numbers of the kept calls that are still open. */
  Set<Long> endSource() throws IOException {

    // Makes room for the set, which is as large if each thread has an open call.
    threads = new ThreadTable<>();
    Set<Long> kept = new HashSet<>();
    for (PlacedCall open : placer.openCalls()) {
      if (open.isKept()) {
        kept.add(open.number());
      }
      markIncomplete(open);
    }
    return kept;
  }

  /**
   * Returns, for each thread that is still alive, the time that the tracer has taken of it. Ask
   * before {@link #endSource}.
   */
  Map<Long, Long> tracerNanosByThread() {
    Map<Long, Long> nanos = new HashMap<>();
    for (ThreadState thread : threads.values()) {
      if (thread.tracerNanos > 0) {
        nanos.put(thread.id, thread.tracerNanos);
      }
    }
    return nanos;
  }

  /** Returns how many calls {@code --follow} would add to a case that they are not in now. */
  long callsNotFollowed() {
    return callsNotFollowed;
  }

  boolean anyCaseBegan() {
    return anyCaseBegan;
  }

  private void enter(ThreadState thread, TraceEvent event) throws IOException {
    Call call = event.call();
    MethodTable.Entry entry = methods.entered(call.method());
    boolean passes = thread.kept && entry.kept() && isInWindow(call);
    PlacedCall placed = placer.enter(thread.id, thread.name, call, entry, passes);
    anyCaseBegan |= placed.beginsCase();
    if (ifFollowing != null) {
      PlacedCall followed = ifFollowing.enter(thread.id, thread.name, call, entry, passes);
      if (followed.isKept()
          && followed.placement().followed()
          && !(placed.isKept() && placed.caseKey() == followed.caseKey())) {
        callsNotFollowed++;
      }
    }
    inCall(thread, placed, event, EventKind.CALL);
  }

  private void exit(ThreadState thread, TraceEvent event, EventKind kind) throws IOException {
    PlacedCall ended = placer.exit(thread.id);
    if (ifFollowing != null) {
      ifFollowing.exit(thread.id);
    }
    inCall(thread, ended, event, kind);
    boolean incomplete = endsIncomplete(event);
    if (incomplete) {
      markIncomplete(ended);
    }
    boolean endIsMissing = incomplete && event.isInferred();
    if (ended.beginsCase() && selection.caseKind() != CaseKind.CALL && !endIsMissing) {
      sink.conclude(ended.caseKey(), kind == EventKind.THROWS);
    }
  }

  private void markIncomplete(PlacedCall call) throws IOException {
    if (call.isKept()
        || (call.placement().inCase() != null && selection.caseKind().isOfOneCall())) {
      sink.markIncomplete(call.caseKey());
    }
  }

  private void inCall(ThreadState thread, PlacedCall open, TraceEvent event, EventKind kind)
      throws IOException {
    if (open.isKept()) {
      sink.add(open.caseKey(), logEvent(kind, thread, event, open.method(), event.line(), null));
    }
  }

  /** A call site counts as a call one level down, in the case of its caller. */
  private void atCallSite(ThreadState thread, TraceEvent event, EventKind kind) throws IOException {
    PlacedCall open = placer.innermost(thread.id);
    Call call = event.call();
    MethodTable.Entry target = methods.target(call.method());
    if (keepsCallSites
        && open.isKept()
        && target.kept()
        && isInWindow(call)
        && open.placement().depth() < selection.maxDepth()) {
      Caller caller =
          new Caller(open.method(), requireNonNull(call.caller()).objectId(), event.line());
      sink.add(open.caseKey(), logEvent(kind, thread, event, target.method(), 0, caller));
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
        sample,
        thread.tracerNanos,
        endsIncomplete(event));
  }

  private static boolean endsIncomplete(TraceEvent event) {
    return (event.type() == EventType.RETURN || event.type() == EventType.THROW)
        && RecordedFacts.isIncomplete(event.call());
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
    thread.tracerNanos = RecordedFacts.tracerNanos(event);
    String name = event.threadName();
    if (thread.name.isEmpty() || !Objects.equals(name, thread.recordedName)) {
      thread.recordedName = name;
      thread.name = name == null || name.isEmpty() ? Long.toString(thread.id) : name;
      thread.kept = filters.keepsThread(thread.id, thread.name);
    }
    return thread;
  }
}
