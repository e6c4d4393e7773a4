package io.tracer.converter.place;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.TaskStep;
import io.tracer.converter.select.MethodTable;
import io.tracer.converter.select.Selection;
import io.tracer.model.Call;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.format.HandOffKind;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides, when a call starts, whether it is kept and in which case. If it is told of tasks, it
 * places their calls beneath the call that handed them off.
 */
final class CallPlacer {
  /**
   * Further tasks of a longer chain become siblings. A task that schedules its own next run would
   * otherwise keep all earlier runs in memory, as its ancestors.
   */
  static final int MAX_REMOVES = 1000;

  private final Selection selection;
  private final int maxStack;
  private final CaseRules rules;
  private final LongPredicate admits;
  private final CaseSink sink;
  private final PendingTasks tasks;
  private final CaseReports reports;
  private final RequestCalls requests;
  private final CaseEnds ends;
  private LookAhead lookAhead = LookAhead.NONE;
  private RunOwners owners;

  /** Only the threads that are inside a call or a task. */
  private final ThreadTable<BusyThread> threads = new ThreadTable<>();

  private @Nullable BusyThread recent;

  /** The tests that are running, by their tasks. */
  private final Map<Long, OpenCase> tests = new HashMap<>();

  /** For the open steps of messages whose handling fails in a later loop: the exception's class. */
  private final Map<Long, String> lateThrows = new HashMap<>();

  private long tooDeep;
  private long ownerlessRuns;

  /** {@code admits} applies {@code --max-cases} to a case that is about to get an event. */
  CallPlacer(
      Selection selection, int maxStack, MethodTable methods, LongPredicate admits, CaseSink sink) {
    this.selection = selection;
    this.maxStack = maxStack;
    this.rules = new CaseRules(selection);
    this.owners = new RunOwners(rules, selection.caseKind(), lookAhead);
    this.admits = admits;
    this.sink = sink;
    this.tasks = new PendingTasks(sink);

    this.requests = new RequestCalls(sink, rules, methods, admits);
    this.ends = new CaseEnds(selection.followForNanos());
    this.reports = new CaseReports(sink, requests, ends);
  }

  void lookAheadWith(LookAhead later) {
    lookAhead = later;
    owners = new RunOwners(rules, selection.caseKind(), later);
  }

  CaseEnds ends() {
    return ends;
  }

  CaseReports reports() {
    return reports;
  }

  RequestCalls requests() {
    return requests;
  }

  /** {@code passes} tells whether the filters of method, thread and time keep the call. */
  PlacedCall enter(
      long threadId, String threadName, Call call, MethodTable.Entry entry, boolean passes)
      throws IOException {
    BusyThread thread = thread(threadId);
    Method method = entry.method();
    if (thread.run != null
        && thread.run.is(HandOffKind.LIBRARY_THREAD)
        && isService(thread, method)) {
      release(thread.disown());
    }
    Placement above = thread.current();
    if (CaseRules.leavesItsTask(method, above, thread.run)) {
      above = Placement.NOWHERE;
    }
    long number = call.number();
    CaseKind begun = rules.caseBegunBy(entry, above, thread.top, thread.run);
    if (begun != null && (above.followed() || above.inCase() != null)) {
      if (above.followed()) {
        disownIfServerThread(thread);
      }
      above = Placement.NOWHERE;
    }
    boolean loading = above.loading() || method.isClassLoading();
    boolean wanted =
        passes && rules.hasRoom(above.depth(), loading) && !rules.isReplaced(method, above);
    if (above.inCase() == null && wanted && rules.anyCallBeginsCase()) {
      begun = CaseKind.CALL;
    }
    boolean begins = begun != null;
    OpenCase inCase = above.inCase();
    if (selection.caseKind() == CaseKind.OBJECT) {
      inCase =
          call.objectId() == 0
              ? null
              : new OpenCase(CaseKind.OBJECT, call.objectId(), threadName, null);
    } else if (begun != null) {
      inCase = reports.begin(begun, call, method, threadName);
    } else if (inCase == null) {
      inCase = rules.caseOfOutermost(threadId, threadName);
    } else if (inCase.facts != null) {
      reports.add(inCase, above, number, method, loading);
    }
    int keptOnThread = thread.top == null ? 0 : thread.top.keptOnThread();
    boolean kept = wanted && inCase != null && admits.test(inCase.key);
    if (kept && keptOnThread == maxStack) {
      kept = false;
      tooDeep++;
    }
    if (kept && requireNonNull(inCase).isHeldBack()) {
      inCase.release(sink);
    }
    // A case that begins inside a task has nothing above it to be linked to.
    TaskRun unlinked = begins ? null : above.unlinkedRun();
    if (kept && unlinked != null) {
      sink.add(requireNonNull(inCase).key, new TaskStep.NextCallFollows(unlinked.handoff()));
    }
    Placement placement =
        new Placement(
            inCase,
            above.request(),
            above.depth() + (wanted && inCase != null ? 1 : 0),
            kept ? number : above.keptCall(),
            above.removes(),
            above.followed(),
            above.linked(),
            loading,
            kept ? null : unlinked);
    PlacedCall placed =
        new PlacedCall(
            thread.top,
            number,
            call.objectId(),
            method,
            placement,
            keptOnThread + (kept ? 1 : 0),
            begins);
    thread.top = placed;
    if (kept) {
      requireNonNull(inCase).openCalls++;
    }
    return placed;
  }

  /** Returns what a call or a hand-off on the thread would now stand beneath. */
  Placement current(long threadId) {
    BusyThread thread = threads.get(threadId);
    return thread == null ? Placement.NOWHERE : thread.current();
  }

  /**
   * Tells whether one proxy passes a call of an interface on to another, which is no second call.
   */
  boolean isPassedOn(long threadId, Method method) {
    BusyThread thread = method.hasRole(Role.INTERFACE) ? threads.get(threadId) : null;
    PlacedCall caller = thread == null ? null : innermostOwn(thread.top);
    return caller != null && caller.method() == method;
  }

  PlacedCall innermost(long threadId) {
    return requireNonNull(thread(threadId).top);
  }

  /** Returns the call that ends. */
  PlacedCall exit(long threadId) {
    BusyThread thread = thread(threadId);
    PlacedCall ended = requireNonNull(thread.top);
    thread.top = ended.caller();
    if (ended.isKept()) {
      requireNonNull(ended.placement().inCase()).openCalls--;
    }
    forgetIfIdle(thread);
    return ended;
  }

  /** Returns what a call that has ended must be shown to have thrown, though it has returned. */
  @Nullable String takeLateThrow(PlacedCall ended) {
    return lateThrows.isEmpty() ? null : lateThrows.remove(ended.number());
  }

  /** Takes the hand-off of a request. */
  void arrive(long id, RequestCalls.Arrival arrival) throws IOException {
    long stamp = arrival.stamp();
    BusyThread thread = threads.get(arrival.threadId());
    TaskRun run = thread == null ? null : thread.run;
    PendingTasks.Task link =
        run != null && run.is(HandOffKind.LINK) && rules.showsRequestsAsCalls() ? run.task() : null;
    Placement sender = link == null ? Placement.NOWHERE : requireNonNull(thread).current();
    if (sender.inCase() == null && rules.caseOfTask(HandOffKind.REQUEST) == null) {
      tasks.addCaseless(id, HandOffKind.REQUEST);
      return;
    }
    Placement top = requests.begin(arrival, sender);
    // If the filters drop its call, its turns stand beneath the step that sent it.
    long within = top.keptCall() == arrival.call() || link == null ? -arrival.call() : link.id;
    tasks.add(
        new PendingTasks.Task(id, top, stamp, arrival.threadId(), HandOffKind.REQUEST),
        new TaskStep.HandedOff(id, stamp, arrival.threadId(), within));
  }

  void handOff(long stamp, long threadId, long id, HandOffKind kind) throws IOException {
    CaseKind marked = rules.caseOfTask(kind);
    if (marked != null) {
      OpenCase begun = new OpenCase(marked, OpenCase.NOT_YET, "", new CaseFacts(marked, stamp));
      begun.facts().isMarked = true;
      tasks.add(
          new PendingTasks.Task(id, Placement.topOf(begun), stamp, threadId, kind),
          new TaskStep.HandedOff(id, stamp, threadId, 0));
      return;
    }
    BusyThread thread = threads.get(threadId);
    Placement origin = thread == null ? Placement.NOWHERE : thread.current();
    OpenCase inCase = origin.inCase();
    if (thread == null || inCase == null || !rules.follows(kind, inCase)) {
      tasks.addCaseless(id, kind);
      return;
    }
    String thrownLater = kind == HandOffKind.MESSAGE_AGAIN ? lookAhead.thrownIn(id) : null;
    if (thrownLater != null) {
      lateThrows.put(thread.innermostNumber(), thrownLater);
    }
    TaskRun run = origin.removes() >= MAX_REMOVES ? thread.run : origin.unlinkedRun();
    PendingTasks.Task outer = run == null ? null : run.task();
    if (outer != null && outer.origin.inCase() == inCase) {
      tasks.add(
          new PendingTasks.Task(id, outer.origin, outer.stamp, outer.threadId, kind),
          new TaskStep.HandedOff(id, stamp, threadId, outer.id));
      return;
    }
    if (inCase.kind == CaseKind.THREAD && origin.keptCall() == 0) {
      // The case may get its first event from another thread.
      sink.describe(inCase.key, inCase.threadName);
    }
    tasks.add(
        new PendingTasks.Task(id, origin, stamp, threadId, kind),
        new TaskStep.HandedOff(id, stamp, threadId, 0));
  }

  void beginTask(long threadId, long id, long waitedNanos) throws IOException {
    BusyThread thread = thread(threadId);
    PendingTasks.Task task = tasks.begin(id);
    HandOffKind kind = task != null ? task.kind : tasks.beginCaseless(id);
    OpenCase origin = task == null ? null : task.giver();
    Placement above = thread.current();
    RunOwners.Owner owner =
        task == null && !selection.following().isOn()
            ? RunOwners.Owner.RUNNER
            : owners.of(task, kind, thread);
    if (owner == RunOwners.Owner.UNKNOWN) {
      ownerlessRuns++;
      thread.begin(null, 0);
      release(task);
      return;
    }
    if (owner == RunOwners.Owner.RUNNER) {
      thread.passedOver++;
      release(task);
      return;
    }
    if (kind == HandOffKind.REQUEST) {
      disownIfServerThread(thread);
    } else if ((kind == HandOffKind.ITEM || kind == HandOffKind.CHANNEL_ITEMS)
        && origin != above.inCase()
        && thread.run != null
        && !thread.run.is(kind)) {
      release(thread.disown()); // It serves other cases too, so it is not its starter's.
    }
    thread.begin(task, waitedNanos);
    if (kind == HandOffKind.TEST && origin != null) {
      tests.put(id, origin);
    }
  }

  void endTask(long stamp, long threadId) throws IOException {
    BusyThread thread = thread(threadId);
    PendingTasks.Task task = thread.end();
    if (task != null && task.isWholeCase()) {
      tests.remove(task.id);
      reports.end(requireNonNull(task.origin.inCase()), stamp);
    }
    release(task);
    forgetIfIdle(thread);
  }

  void describeTask(long id, CallAttribute attribute) throws IOException {
    ServedRequest request = tasks.requestOf(id);
    OpenCase test = tests.get(id);
    if (request != null && !request.isOver && rules.takes(attribute)) {
      request.facts.add(attribute);
    } else if (test != null) {
      reports.describe(test, List.of(attribute));
    }
  }

  void answerRequest(long stamp, long id) throws IOException {
    ServedRequest request = tasks.requestOf(id);
    if (request != null && !request.isOver) {
      requests.answer(request, stamp, hasOpenCall(request.inCase, request.start.threadId()));
      if (request.isOwnCase()) {
        ends.add(request.inCase, stamp);
      }
    }
  }

  void dropTask(long id) throws IOException {
    ServedRequest request = tasks.requestOf(id);
    if (request != null) {
      requests.giveUp(request);
    }
    tasks.drop(id);
  }

  void forgetTask(long id) throws IOException {
    tasks.forget(id);
  }

  /** The loss lies inside this many of the thread's innermost calls, or else in its task. */
  void eventsLost(long threadId, int calls) throws IOException {
    markLoss(current(threadId));
    BusyThread thread = threads.get(threadId);
    PlacedCall call = thread == null ? null : thread.top;
    for (int left = calls; left > 0 && call != null; left--, call = call.caller()) {
      markLoss(call.placement());
    }
  }

  private void markLoss(Placement at) throws IOException {
    if (at.inCase() != null && at.inCase().key != OpenCase.NOT_YET) {
      sink.markIncomplete(at.inCase().key);
      sink.markLoss(at.keptCall());
    }
  }

  void endSource() throws IOException {
    requests.giveUpAll();
    tasks.dropUncollected();
  }

  void partsMissing() throws IOException {
    tasks.markAllIncomplete();
  }

  /** Calls that are still open on the thread, as in an edited trace, are forgotten. */
  void endThread(long stamp, long threadId) throws IOException {
    BusyThread thread = threads.get(threadId);
    while (thread != null && thread.run != null) {
      endTask(stamp, threadId);
    }
    threads.remove(threadId);
    recent = null;
  }

  /** Returns the innermost call of each thread that has one. */
  Map<Long, PlacedCall> innermostCalls() {
    Map<Long, PlacedCall> open = new LinkedHashMap<>();
    for (BusyThread thread : threads.values()) {
      if (thread.top != null) {
        open.put(thread.id, thread.top);
      }
    }
    return open;
  }

  /** Returns how many calls were left out because their thread's stack was full. */
  long callsTooDeep() {
    return tooDeep;
  }

  long ownerlessRuns() {
    return ownerlessRuns;
  }

  long forgottenTasks() {
    return tasks.forgotten();
  }

  private boolean hasOpenCall(OpenCase inCase, long threadId) {
    BusyThread thread = threads.get(threadId);
    for (PlacedCall call = thread == null ? null : thread.top; call != null; call = call.caller()) {
      if (call.placement().inCase() == inCase && call.isKept()) {
        return true;
      }
    }
    return false;
  }

  /** A thread that takes requests works for the server, and not for the one that started it. */
  private void disownIfServerThread(BusyThread thread) throws IOException {
    TaskRun run = thread.run;
    if (selection.caseKind().takes(CaseKind.REQUEST) && run != null && run.isStartedThread()) {
      release(thread.disown());
    }
  }

  /**
   * A library starts a thread of its own whenever it first needs one, in whatever case that is. The
   * thread is such a service if it lives on, or calls back once more after the case is over.
   */
  private boolean isService(BusyThread thread, Method method) throws IOException {
    OpenCase inCase = thread.current().inCase();
    if (inCase == null || !inCase.kind.isOfOneCall() || inCase.kind == CaseKind.TEST) {
      return false;
    }
    boolean callsBack = method.isOwn() && !method.isNoise() && innermostOwn(thread.top) == null;
    return lookAhead.livesOn(thread.id) || (callsBack && thread.callbacks++ > 0 && inCase.isOver());
  }

  private static @Nullable PlacedCall innermostOwn(@Nullable PlacedCall innermost) {
    PlacedCall call = innermost;
    while (call != null && !call.method().isOwn()) {
      call = call.caller();
    }
    return call;
  }

  private void release(PendingTasks.@Nullable Task task) throws IOException {
    if (task != null) {
      tasks.release(task);
    }
  }

  private BusyThread thread(long id) {
    BusyThread thread = recent;
    if (thread == null || thread.id != id) {
      thread = threads.computeIfAbsent(id, BusyThread::new);
      recent = thread;
    }
    return thread;
  }

  private void forgetIfIdle(BusyThread thread) {
    if (thread.isIdle()) {
      threads.remove(thread.id);
      recent = null;
    }
  }
}
