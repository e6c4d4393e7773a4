package io.tracer.converter.place;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.select.MethodTable;
import io.tracer.converter.select.Selection;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.read.TaskListener;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Counts the calls that {@code --follow} would add to a case. Following changes nothing outside a
 * task, so this looks only at the calls inside one. It serves cases of threads and of calls.
 */
final class UnfollowedCalls implements TaskListener {
  private static final long NO_CASE = -1;

  private final Selection selection;
  private final CaseRules rules;
  private final CallPlacer placer;
  private final LongPredicate isAdmitted;
  private final Map<Long, WaitingTask> waiting = new LinkedHashMap<>();
  private final ThreadTable<Worker> workers = new ThreadTable<>();

  private long count;

  /** Where work would stand if tasks were followed. */
  private record Position(long caseKey, int depth, boolean loading, boolean followed) {
    static final Position NOWHERE = new Position(NO_CASE, 0, false, false);
  }

  private record WaitingTask(Position origin, boolean repeats) {}

  /**
   * A call, or the run of a task.
   *
   * @param number the call's, or that of the last call before the run
   * @param origin where the tasks that it hands off come from. It counts as followed only once a
   *     call of the task is kept.
   */
  private record Frame(@Nullable Frame outer, long number, Position position, Position origin) {}

  /** A thread that is in a task, or in a call that began in one. */
  private static final class Worker extends ThreadTable.Entry {
    @Nullable Frame call;
    @Nullable Frame run;

    Worker(long id) {
      super(id);
    }

    Frame innermost() {
      return run != null && (call == null || call.number <= run.number)
          ? run
          : requireNonNull(call);
    }
  }

  UnfollowedCalls(Selection selection, CallPlacer placer, LongPredicate isAdmitted) {
    this.selection = selection;
    this.rules = new CaseRules(selection);
    this.placer = placer;
    this.isAdmitted = isAdmitted;
  }

  long count() {
    return count;
  }

  /** Takes a call as it was placed. {@code passes} is as for {@link CallPlacer#enter}. */
  void enter(long threadId, PlacedCall placed, MethodTable.Entry entry, boolean passes) {

    Worker worker = workers.get(threadId);
    if (worker == null) {
      return;
    }
    Frame outer = worker.innermost();
    Position above = outer.position;
    boolean loading = above.loading || entry.method().isClassLoading();
    boolean wanted = passes && rules.hasRoom(above.depth, loading);
    long caseKey =
        above.caseKey != NO_CASE ? above.caseKey : newCase(threadId, placed, entry, wanted);
    boolean inCase = wanted && caseKey != NO_CASE;
    boolean kept = inCase && isAdmitted.test(caseKey);
    if (kept && above.followed && !(placed.isKept() && placed.caseKey() == caseKey)) {
      count++;
    }
    Position position =
        new Position(caseKey, above.depth + (inCase ? 1 : 0), loading, above.followed);
    // Until a task has a kept call, what it hands off comes from its own origin.
    boolean passesOriginOn = !kept && above.followed && !outer.origin.followed;
    worker.call =
        new Frame(worker.call, placed.number(), position, passesOriginOn ? outer.origin : position);
  }

  void exit(long threadId, PlacedCall ended) {
    Worker worker = workers.get(threadId);
    if (worker != null && worker.call != null && worker.call.number == ended.number()) {
      worker.call = worker.call.outer;
      forgetIfIdle(worker);
    }
  }

  void endThread(long threadId) {
    workers.remove(threadId);
  }

  @Override
  public void handedOff(long stamp, long threadId, long task, HandOffKind kind) {
    Worker worker = workers.get(threadId);
    Position origin =
        worker != null ? worker.innermost().origin : positionOf(placer.current(threadId));
    if (origin.caseKey == NO_CASE) {
      return;
    }
    waiting.remove(task);
    if (waiting.size() == PendingTasks.MAX_PENDING) {
      waiting.remove(waiting.keySet().iterator().next());
    }
    waiting.put(task, new WaitingTask(origin, kind.repeats));
  }

  @Override
  public void began(long stamp, long threadId, long task, long waitedNanos) {
    WaitingTask known = waiting.get(task);
    Position top = Position.NOWHERE;
    Position origin = top;
    if (known != null) {
      top = new Position(known.origin.caseKey, known.origin.depth, known.origin.loading, true);
      origin = new Position(top.caseKey, top.depth, top.loading, false);
      if (!known.repeats) {
        waiting.remove(task);
      }
    }
    Worker worker = workers.computeIfAbsent(threadId, Worker::new);
    worker.run = new Frame(worker.run, worker.call == null ? 0 : worker.call.number, top, origin);
  }

  @Override
  public void ended(long stamp, long threadId) {
    Worker worker = workers.get(threadId);
    if (worker != null && worker.run != null) {
      worker.run = worker.run.outer;
      forgetIfIdle(worker);
    }
  }

  @Override
  public void dropped(long stamp, long task) {
    waiting.remove(task);
  }

  private long newCase(long threadId, PlacedCall call, MethodTable.Entry entry, boolean wanted) {
    if (selection.caseKind() == CaseKind.THREAD) {
      return threadId;
    }
    return entry.startsCase() || (wanted && rules.anyCallBeginsCase()) ? call.number() : NO_CASE;
  }

  private static Position positionOf(Placement placement) {
    OpenCase inCase = placement.inCase();
    return inCase == null
        ? Position.NOWHERE
        : new Position(inCase.key, placement.depth(), placement.loading(), false);
  }

  private void forgetIfIdle(Worker worker) {
    if (worker.call == null && worker.run == null) {
      workers.remove(worker.id);
    }
  }
}
