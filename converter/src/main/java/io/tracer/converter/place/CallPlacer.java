package io.tracer.converter.place;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.TaskStep;
import io.tracer.converter.select.MethodTable;
import io.tracer.converter.select.Selection;
import io.tracer.model.Call;
import io.tracer.model.internal.format.HandOffKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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

  /** Only the threads that are inside a call or a task. */
  private final ThreadTable<BusyThread> threads = new ThreadTable<>();

  private @Nullable BusyThread recent;

  private long tooDeep;

  private static final class BusyThread extends ThreadTable.Entry {
    @Nullable PlacedCall top;
    @Nullable TaskRun run;

    BusyThread(long id) {
      super(id);
    }

    long innermostNumber() {
      return top == null ? 0 : top.number();
    }

    /** Returns what a call or a hand-off would now stand beneath. */
    Placement current() {
      if (run != null && (top == null || top.number() <= run.lastCallBefore())) {
        return run.top();
      }
      return top == null ? Placement.NOWHERE : top.placement();
    }
  }

  /** {@code admits} applies {@code --max-cases} to a case that is about to get an event. */
  CallPlacer(Selection selection, int maxStack, LongPredicate admits, CaseSink sink) {
    this.selection = selection;
    this.maxStack = maxStack;
    this.rules = new CaseRules(selection);
    this.admits = admits;
    this.sink = sink;
    this.tasks = new PendingTasks(sink);
  }

  /** {@code passes} tells whether the filters of method, thread and time keep the call. */
  PlacedCall enter(
      long threadId, String threadName, Call call, MethodTable.Entry entry, boolean passes)
      throws IOException {
    BusyThread thread = thread(threadId);
    Method method = entry.method();
    Placement above = thread.current();
    long number = call.number();
    boolean begins = rules.isCaseMethod(entry, above, thread.top, thread.run);
    if (begins && above.followed()) {
      above = Placement.NOWHERE;
      disownIfServerThread(thread);
    }
    boolean loading = above.loading() || method.isClassLoading();
    boolean wanted = passes && rules.hasRoom(above.depth(), loading);
    OpenCase inCase = above.inCase();
    if (selection.caseKind() == CaseKind.OBJECT) {
      inCase = call.objectId() == 0 ? null : new OpenCase(call.objectId(), threadName);
    } else if (inCase == null && !selection.caseKind().isOfOneCall()) {
      inCase = new OpenCase(selection.caseKind() == CaseKind.THREAD ? threadId : 0, threadName);
    } else if (begins || (inCase == null && wanted && rules.anyCallBeginsCase())) {
      begins = true;
      inCase = new OpenCase(number, threadName);
      inCase.beganAtMapping = method.hasRequestMapping();
    }
    entitle(inCase, method, begins, loading);

    int keptOnThread = thread.top == null ? 0 : thread.top.keptOnThread();
    boolean kept = wanted && inCase != null && admits.test(inCase.key);
    if (kept && keptOnThread == maxStack) {
      kept = false;
      tooDeep++;
    }
    // A case that begins inside a task has nothing above it to be linked to.
    TaskRun unlinked = begins ? null : above.unlinkedRun();
    if (kept && unlinked != null) {
      sink.add(requireNonNull(inCase).key, new TaskStep.NextCallFollows(unlinked.handoff()));
    }
    Placement placement =
        new Placement(
            inCase,
            above.depth() + (wanted && inCase != null ? 1 : 0),
            kept ? number : above.keptCall(),
            above.removes(),
            above.followed(),
            loading,
            kept ? null : unlinked);
    PlacedCall placed =
        new PlacedCall(
            thread.top, number, method, placement, keptOnThread + (kept ? 1 : 0), begins);
    thread.top = placed;
    return placed;
  }

  /** Returns what a call or a hand-off on the thread would now stand beneath. */
  Placement current(long threadId) {
    BusyThread thread = threads.get(threadId);
    return thread == null ? Placement.NOWHERE : thread.current();
  }

  PlacedCall innermost(long threadId) {
    return requireNonNull(thread(threadId).top);
  }

  /** Returns the call that ends. */
  PlacedCall exit(long threadId) {
    BusyThread thread = thread(threadId);
    PlacedCall ended = requireNonNull(thread.top);
    thread.top = ended.caller();
    forgetIfIdle(thread);
    return ended;
  }

  void handOff(long stamp, long threadId, long id, HandOffKind kind) throws IOException {
    BusyThread thread = threads.get(threadId);
    Placement origin = thread == null ? Placement.NOWHERE : thread.current();
    OpenCase inCase = origin.inCase();
    if (thread == null || inCase == null) {
      return;
    }
    TaskRun run = origin.removes() >= MAX_REMOVES ? thread.run : origin.unlinkedRun();
    PendingTasks.Task outer = run == null ? null : run.task();
    if (outer != null && outer.origin.inCase() == inCase) {
      tasks.add(
          new PendingTasks.Task(id, outer.origin, outer.stamp, outer.threadId, kind),
          new TaskStep.HandedOff(id, stamp, threadId, outer.id));
      return;
    }
    if (selection.caseKind() == CaseKind.THREAD && origin.keptCall() == 0) {
      // The case may get its first event from another thread.
      sink.describe(inCase.key, inCase.threadName);
    }
    tasks.add(
        new PendingTasks.Task(id, origin, stamp, threadId, kind),
        new TaskStep.HandedOff(id, stamp, threadId, 0));
  }

  void beginTask(long threadId, long id, long waitedNanos) {
    BusyThread thread = thread(threadId);
    thread.run = new TaskRun(tasks.begin(id), waitedNanos, thread.innermostNumber(), thread.run);
  }

  void endTask(long threadId) throws IOException {
    BusyThread thread = thread(threadId);
    TaskRun run = thread.run;
    if (run != null) {
      thread.run = run.interrupted();
      if (run.task() != null) {
        tasks.release(run.task());
      }
    }
    forgetIfIdle(thread);
  }

  void dropTask(long id) throws IOException {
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
    if (at.inCase() != null) {
      sink.markIncomplete(at.inCase().key);
      sink.markLoss(at.keptCall());
    }
  }

  void partsMissing() throws IOException {
    tasks.markAllIncomplete();
  }

  /** Calls that are still open on the thread, as in an edited trace, are forgotten. */
  void endThread(long threadId) throws IOException {
    BusyThread thread = threads.get(threadId);
    while (thread != null && thread.run != null) {
      endTask(threadId);
    }
    threads.remove(threadId);
    recent = null;
  }

  List<PlacedCall> openCalls() {
    List<PlacedCall> open = new ArrayList<>();
    for (BusyThread thread : threads.values()) {
      for (PlacedCall call = thread.top; call != null; call = call.caller()) {
        open.add(call);
      }
    }
    return open;
  }

  /** Returns how many calls were left out because their thread's stack was full. */
  long callsTooDeep() {
    return tooDeep;
  }

  long forgottenTasks() {
    return tasks.forgotten();
  }

  /** A thread that takes requests works for the server, and not for the one that started it. */
  private void disownIfServerThread(BusyThread thread) throws IOException {
    TaskRun run = thread.run;
    if (selection.caseKind() == CaseKind.REQUEST && run != null && run.isStartedThread()) {
      tasks.release(requireNonNull(run.task()));
      // Calls that are open by now, such as the loop itself, must not pass the old case on.
      thread.run = new TaskRun(null, 0, thread.innermostNumber(), run.interrupted());
    }
  }

  private void entitle(@Nullable OpenCase inCase, Method method, boolean begins, boolean loading)
      throws IOException {
    if (inCase == null) {
      return;
    }
    boolean names =
        selection.caseKind() == CaseKind.REQUEST
            ? (begins || !loading) && inCase.takesTitleFrom(method)
            : begins;
    if (names) {
      sink.describe(inCase.key, method.label());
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
    if (thread.top == null && thread.run == null) {
      threads.remove(thread.id);
      recent = null;
    }
  }
}
