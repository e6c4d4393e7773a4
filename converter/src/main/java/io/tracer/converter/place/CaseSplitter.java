package io.tracer.converter.place;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.Caller;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.Datum;
import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Sample;
import io.tracer.converter.log.Services;
import io.tracer.converter.select.Filters;
import io.tracer.converter.select.MethodTable;
import io.tracer.converter.select.OutputLimits;
import io.tracer.converter.select.Selection;
import io.tracer.model.Call;
import io.tracer.model.EventType;
import io.tracer.model.Value;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.read.RecordedCall;
import io.tracer.model.internal.read.RecordedEvent;
import io.tracer.model.internal.read.RunReader;
import io.tracer.model.internal.read.TaskListener;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns a trace's events into those of cases. All events of a call go where its start was placed,
 * so that a call's start and end stay or go together.
 */
public final class CaseSplitter {
  private final Selection selection;
  private final Filters filters;
  private final MethodTable methods;
  private final CallPlacer placer;

  private final CaseSink sink;
  private final long startStamp;
  private final boolean keepsCatches;
  private final boolean keepsCallSites;
  private ThreadTable<ThreadState> threads = new ThreadTable<>();
  private @Nullable ThreadState recent;

  private boolean anyCaseBegan;
  private final StrayCalls strays = new StrayCalls();

  private @Nullable Sample sample;
  private long lastStamp;
  private long cutCalls;

  private static final class ThreadState extends ThreadTable.Entry {
    @Nullable String recordedName;
    String name = "";
    boolean kept;
    long tracerNanos;

    /** The addresses of a linked request, until a call of its case is kept that can show them. */
    List<CallAttribute> arrival = List.of();

    @Nullable OpenCase arrivalCase;

    ThreadState(long id) {
      super(id);
    }
  }

  /** {@code admits} applies {@code --max-cases} to a case that is about to get an event. */
  public CaseSplitter(
      Selection selection,
      OutputLimits limits,
      Filters filters,
      MethodTable methods,
      LongPredicate admits,
      CaseSink sink,
      long startStamp) {
    this.selection = selection;
    this.filters = filters;
    this.methods = methods;
    this.placer = new CallPlacer(selection, limits.maxStack(), methods, admits, sink);
    this.sink = sink;
    this.startStamp = startStamp;
    this.keepsCatches = selection.extras().contains(Selection.Extra.CATCHES);
    this.keepsCallSites = selection.extras().contains(Selection.Extra.CALL_SITES);
  }

  /**
   * Returns what puts the calls of tasks into the cases that handed them off, or that a server
   * began.
   */
  public TaskListener follow(LookAhead lookAhead) {
    placer.lookAheadWith(lookAhead);
    return new TaskRelay(placer, this::arrival);
  }

  public void markLosses(RunReader reader) {
    reader.listenToLosses(
        (threadId, calls) -> TaskRelay.unchecked(() -> placer.eventsLost(threadId, calls)));
  }

  /** Gives the events from now on this telemetry. */
  public void use(@Nullable Sample latest) {
    sample = latest;
    placer.requests().sample = latest;
  }

  public void accept(RecordedEvent event) throws IOException {
    lastStamp = event.stamp();
    if (selection.followForNanos() != Long.MAX_VALUE) {
      cutCasesThatAreDue();
    }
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
        placer.endThread(event.stamp(), event.threadId());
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
  public Set<Long> endSource() throws IOException {

    placer.endSource();
    Map<Long, PlacedCall> innermost = placer.innermostCalls();
    innermost.forEach((threadId, open) -> noteOverrun(open, threads.get(threadId)));
    // Makes room for the set, which is as large if each thread has an open call.
    threads = new ThreadTable<>();
    Set<Long> kept = new HashSet<>();
    for (PlacedCall top : innermost.values()) {
      for (PlacedCall open = top; open != null; open = open.caller()) {
        if (open.isKept()) {
          kept.add(open.number());
        }
        markIncomplete(open);
      }
    }
    return kept;
  }

  /**
   * Returns, for each thread that is still alive, the time that the tracer has taken of it. Ask
   * before {@link #endSource}.
   */
  public Map<Long, Long> tracerNanosByThread() {
    Map<Long, Long> nanos = new HashMap<>();
    for (ThreadState thread : threads.values()) {
      if (thread.tracerNanos > 0) {
        nanos.put(thread.id, thread.tracerNanos);
      }
    }
    return nanos;
  }

  public PlacingCounts counts() {
    return new PlacingCounts(
        anyCaseBegan,
        placer.callsTooDeep(),
        placer.forgottenTasks(),
        placer.ownerlessRuns(),
        strays,
        placer.ends().overruns.outlier(),
        cutCalls);
  }

  private void enter(ThreadState thread, RecordedEvent event) throws IOException {
    RecordedCall call = event.call();
    MethodTable.Entry entry = methods.entered(call);
    boolean passes =
        thread.kept
            && entry.kept()
            && isInWindow(call.startStamp())
            && !placer.isPassedOn(thread.id, entry.method());
    PlacedCall placed = placer.enter(thread.id, thread.name, call, entry, passes);
    anyCaseBegan |=
        placed.beginsCase()
            || (selection.caseKind().hasOutcome() && placed.placement().inCase() != null);
    noteOverrun(placed, thread);
    if (passes && isStray(placed)) {
      strays.add(thread.name, 1);
    }

    showArrival(thread, placed, event);
    passAttributesToCase(placed, event);
    inCall(thread, placed, event, EventKind.CALL);
  }

  private static void showArrival(ThreadState thread, PlacedCall placed, RecordedEvent event) {
    if (event.arrival != null) {
      thread.arrival = event.arrival;
      thread.arrivalCase = placed.placement().inCase();
    }
    if (thread.arrivalCase != null && placed.isKept()) {
      if (thread.arrivalCase == placed.placement().inCase() && !placed.method().isStep()) {
        event.addAttributes(thread.arrival);
      }
      thread.arrivalCase = null;
    }
  }

  private void exit(ThreadState thread, RecordedEvent event, EventKind kind) throws IOException {
    PlacedCall ended = placer.exit(thread.id);

    String lateThrow = placer.takeLateThrow(ended);
    boolean failsLater = lateThrow != null && kind == EventKind.RETURN;
    EventKind shown = failsLater ? EventKind.THROWS : kind;
    String thrown = failsLater ? lateThrow : event.thrownType();
    passAttributesToCase(ended, event);
    if (ended.isKept()) {
      sink.add(
          ended.caseKey(),
          logEvent(shown, thread, event, ended.method(), event.line(), null, thrown));
    }
    boolean incomplete = endsIncomplete(event);
    if (incomplete) {
      markIncomplete(ended);
    }
    boolean endIsMissing = incomplete && event.isInferred();
    noteOverrun(ended, thread);
    if (ended.leadsCase() && !endIsMissing) {
      placer.reports().conclude(ended, event.stamp(), shown == EventKind.THROWS, thrown);
    }
  }

  private void noteOverrun(PlacedCall call, @Nullable ThreadState thread) {
    OpenCase inCase = call.placement().inCase();
    if (inCase != null && inCase.isOver() && thread != null && call.isKept()) {
      placer.ends().overruns.workGoesOn(inCase, lastStamp, thread.name);
    }
  }

  /** The calls that are still running get an inferred end, and their real one is left out. */
  private void cutCasesThatAreDue() throws IOException {
    CaseEnds ends = placer.ends();
    for (OpenCase due = ends.takeDue(lastStamp); due != null; due = ends.takeDue(lastStamp)) {
      if (due.openCalls > 0) {
        for (Map.Entry<Long, PlacedCall> top : placer.innermostCalls().entrySet()) {
          cutCalls(
              requireNonNull(threads.get(top.getKey())), top.getValue(), due, ends.cutStamp(due));
        }
      }
      due.isCut = true;
    }
  }

  private void cutCalls(ThreadState thread, PlacedCall top, OpenCase due, long stamp)
      throws IOException {
    for (PlacedCall open = top; open != null; open = open.caller()) {
      if (open.placement().inCase() == due && open.isKept()) {
        cutCalls++;
        sink.add(
            due.key,
            new LogEvent(
                EventKind.RETURN,
                stamp,
                thread.id,
                thread.name,
                open.number(),
                open.method(),
                open.objectId(),
                0,
                null,
                null,
                null,
                null,
                true,
                sample,
                thread.tracerNanos,
                false,
                List.of()));
      }
    }
  }

  private boolean isStray(PlacedCall call) {
    return call.placement().inCase() == null
        && anyCaseBegan
        && selection.caseKind() == CaseKind.REQUEST
        && call.method().isOwn()
        && !call.placement().loading();
  }

  private void passAttributesToCase(PlacedCall call, RecordedEvent event) throws IOException {
    if (!event.attributes().isEmpty() && call.leadsCase()) {
      placer.reports().describe(call, event.attributes());
    }
  }

  private void markIncomplete(PlacedCall call) throws IOException {
    if (call.isKept()
        || (call.placement().inCase() != null
            && !call.placement().inCase().isCut
            && call.placement().inCase().kind.isOfOneCall())) {
      sink.markIncomplete(call.caseKey());
    }
  }

  private void inCall(ThreadState thread, PlacedCall open, RecordedEvent event, EventKind kind)
      throws IOException {
    if (open.isKept()) {
      sink.add(
          open.caseKey(),
          logEvent(kind, thread, event, open.method(), event.line(), null, event.thrownType()));
    }
  }

  /** A call site counts as a call one level down, in the case of its caller. */
  private void atCallSite(ThreadState thread, RecordedEvent event, EventKind kind)
      throws IOException {
    PlacedCall open = placer.innermost(thread.id);
    Call call = event.call();
    MethodTable.Entry target = methods.target(call.method());
    if (keepsCallSites
        && open.isKept()
        && target.kept()
        && isInWindow(call.startStamp())
        && open.placement().depth() < selection.maxDepth()) {
      Caller caller =
          new Caller(open.method(), requireNonNull(call.caller()).objectId(), event.line());
      sink.add(open.caseKey(), logEvent(kind, thread, event, target.method(), 0, caller, null));
    }
  }

  private LogEvent logEvent(
      EventKind kind,
      ThreadState thread,
      RecordedEvent event,
      Method method,
      int line,
      @Nullable Caller caller,
      @Nullable String thrown) {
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
        thrown,
        event.caughtType(),
        event.isInferred(),
        sample,
        thread.tracerNanos,
        endsIncomplete(event),
        event.attributes());
  }

  private static boolean endsIncomplete(RecordedEvent event) {
    return (event.type() == EventType.RETURN || event.type() == EventType.THROW)
        && event.call().isIncomplete();
  }

  private static List<Datum> data(List<Value> values) {
    List<Datum> data = new ArrayList<>(values.size());
    for (Value value : values) {
      data.add(new Datum(value.type(), value.text()));
    }
    return data;
  }

  private boolean isInWindow(long stamp) {
    long sinceStart = stamp - startStamp;
    return sinceStart >= selection.fromNanos() && sinceStart <= selection.toNanos();
  }

  private RequestCalls.Arrival arrival(
      long call, long stamp, long threadId, @Nullable String threadName, long tracerNanos) {
    ThreadState thread = thread(threadId, threadName, tracerNanos);
    return new RequestCalls.Arrival(
        call, stamp, threadId, thread.name, tracerNanos, thread.kept && isInWindow(stamp));
  }

  private ThreadState thread(RecordedEvent event) {
    return thread(event.threadId(), event.threadName(), event.tracerNanos());
  }

  private ThreadState thread(long id, @Nullable String name, long tracerNanos) {
    ThreadState thread = recent;
    if (thread == null || thread.id != id) {
      thread = threads.computeIfAbsent(id, ThreadState::new);
      recent = thread;
    }
    if (thread.tracerNanos != tracerNanos) {
      // A thread that is seen for the first time has worked for others until now.
      CaseFacts facts = thread.name.isEmpty() ? null : placer.current(id).facts();
      if (facts != null) {
        facts.tracerNanos += tracerNanos - thread.tracerNanos;
      }
      thread.tracerNanos = tracerNanos;
    }
    if (thread.name.isEmpty() || !Objects.equals(name, thread.recordedName)) {
      thread.recordedName = name;
      long ownId = selection.links() ? Services.localId(thread.id) : thread.id;
      thread.name = name == null || name.isEmpty() ? Long.toString(ownId) : name;
      thread.kept = filters.keepsThread(ownId, thread.name);
    }
    return thread;
  }
}
