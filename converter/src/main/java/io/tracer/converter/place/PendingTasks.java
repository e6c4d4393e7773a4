package io.tracer.converter.place;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.TaskStep;
import io.tracer.model.internal.format.HandOffKind;
import java.io.IOException;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tasks that cases have handed off and that may still begin. It tells the sink of each. */
final class PendingTasks {
  /** Beyond this the oldest are forgotten, so that memory has a limit. */
  static final int MAX_PENDING = 200_000;

  private static final Set<HandOffKind> MAY_BE_PASSED_OVER =
      EnumSet.of(
          HandOffKind.ITEM,
          HandOffKind.CHANNEL_ITEMS,
          HandOffKind.STREAM_ITEMS,
          HandOffKind.OWN_CALLBACK,
          HandOffKind.MESSAGE_AGAIN,
          HandOffKind.REQUEST,
          HandOffKind.LINK,
          HandOffKind.TEST,
          HandOffKind.JOB);

  private final CaseSink sink;
  private final Map<Long, Task> waiting = new LinkedHashMap<>();

  /** The kinds of those tasks without a case whose runs may be passed over. */
  private final Map<Long, HandOffKind> caseless = new LinkedHashMap<>();

  private long forgotten;

  static final class Task {
    final long id;
    final Placement origin;

    /** When and where the origin's kept call handed the work off. */
    final long stamp;

    final long threadId;

    final HandOffKind kind;

    /** One for each run under way, and one while it may still begin. */
    private int holds = 1;

    Task(long id, Placement origin, long stamp, long threadId, HandOffKind kind) {
      this.id = id;
      this.origin = origin;
      this.stamp = stamp;
      this.threadId = threadId;
      this.kind = kind;
    }

    /** What a static initializer puts into a queue or gives to a library is there for everybody. */
    @Nullable OpenCase giver() {
      boolean mayBeStock =
          kind == HandOffKind.ITEM
              || kind == HandOffKind.CHANNEL_ITEMS
              || kind == HandOffKind.OWN_CALLBACK;
      return mayBeStock && origin.loading() ? null : origin.inCase();
    }

    boolean isWholeCase() {
      return kind == HandOffKind.TEST || kind == HandOffKind.JOB;
    }

    /** A task with no kept call above it has no parent to remember, so the sink is not told. */
    boolean isAnnounced() {
      return origin.keptCall() != 0;
    }
  }

  PendingTasks(CaseSink sink) {
    this.sink = sink;
  }

  void add(Task task, TaskStep.HandedOff announcement) throws IOException {
    // A trace that someone edited may use a number twice.
    drop(task.id);
    if (waiting.size() == MAX_PENDING) {
      Task oldest = waiting.values().iterator().next();
      if ((oldest.kind.endsWithItsObject()
              || oldest.kind == HandOffKind.CALLBACK
              || oldest.kind == HandOffKind.REQUEST)
          && requireNonNull(oldest.origin.inCase()).isOver()) {
        drop(oldest.id); // Most likely it only waits for its subscribers to be collected.
      } else {
        forgotten++;
        forget(oldest.id);
      }
    }
    waiting.put(task.id, task);
    tell(task, announcement);
  }

  void addCaseless(long id, HandOffKind kind) {
    if (MAY_BE_PASSED_OVER.contains(kind)) {
      if (caseless.size() == MAX_PENDING) {
        caseless.remove(caseless.keySet().iterator().next());
      }
      caseless.put(id, kind);
    }
  }

  /** Returns the kind of such a task as it begins, or null. */
  @Nullable HandOffKind beginCaseless(long id) {
    HandOffKind kind = caseless.isEmpty() ? null : caseless.get(id);
    return kind == null || kind.repeats ? kind : caseless.remove(id);
  }

  @Nullable ServedRequest requestOf(long id) {
    Task task = waiting.get(id);
    return task == null || task.kind != HandOffKind.REQUEST ? null : task.origin.request();
  }

  /** Returns null for a task of no case. Otherwise call {@link #release} when the run has ended. */
  @Nullable Task begin(long id) {
    Task task = waiting.get(id);
    if (task != null && task.kind.repeats) {
      task.holds++;
    } else if (task != null) {
      waiting.remove(id);
    }
    return task;
  }

  void drop(long id) throws IOException {
    caseless.remove(id);
    Task task = waiting.remove(id);
    if (task != null) {
      release(task);
    }
  }

  /** The agent has given up on the task, so its case may lack the work. */
  void forget(long id) throws IOException {
    Task task = waiting.get(id);
    if (task != null) {
      markIncomplete(task);
      sink.markLoss(task.origin.keptCall());
      drop(id);
    }
  }

  void release(Task task) throws IOException {
    if (--task.holds == 0) {
      tell(task, new TaskStep.Released(task.id));
    }
  }

  /**
   * Call at the end of the trace. Whether these tasks still wait is up to the collector, and must
   * not look like work that was cut off.
   */
  void dropUncollected() throws IOException {
    for (Task task : List.copyOf(waiting.values())) {
      if (task.kind.endsWithItsObject()) {
        drop(task.id);
      }
    }
  }

  /** Any waiting task may have run in a part of the run that is missing. */
  void markAllIncomplete() throws IOException {
    for (Task task : waiting.values()) {
      if (task.kind != HandOffKind.REQUEST || !requireNonNull(task.origin.inCase()).isOver()) {
        markIncomplete(task);
      }
    }
  }

  long forgotten() {
    return forgotten;
  }

  private void markIncomplete(Task task) throws IOException {
    long key = requireNonNull(task.origin.inCase()).key;
    if (key != OpenCase.NOT_YET) {
      sink.markIncomplete(key);
    }
  }

  private void tell(Task task, TaskStep step) throws IOException {
    if (task.isAnnounced()) {
      requireNonNull(task.origin.inCase()).add(step, sink);
    }
  }
}
