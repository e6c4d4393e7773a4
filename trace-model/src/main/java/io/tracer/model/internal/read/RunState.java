package io.tracer.model.internal.read;

import io.tracer.model.internal.format.IdSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a reader carries from one part of a run to the next. */
final class RunState {
  /** Which parts are being read. That decides whether a repeated class or object is news. */
  enum Parts {
    ONE,
    SOME,
    ALL
  }

  final Limits limits = new Limits();
  final Names names = new Names(limits);
  final FactLines facts = new FactLines(names, limits);
  final RoleLines roles = new RoleLines();
  final Timeline timeline = new Timeline(limits);

  /** The number of the part that is being read, or 0 before the first. */
  long part;

  /** Null if nobody asked: the lines about tasks are then skipped. */
  @Nullable TaskListener tasks;

  @Nullable LossListener losses;

  /** Whether the part that was read last ended before its events did. */
  boolean brokeOff;

  /** By thread, outermost first. */
  final Map<Long, List<Long>> openTasks = new HashMap<>();

  private final Parts parts;
  private final Set<String> knownClasses = new HashSet<>();
  private final IdSet liveObjects = new IdSet();

  RunState(Parts parts) {
    this.parts = parts;
  }

  /** Tells whether a {@code CL} is to become an event. */
  boolean admitsClass(String name, boolean repeated) {
    return admits(repeated, parts == Parts.SOME && knownClasses.add(name));
  }

  /** Tells whether an {@code OA} is to become an event. */
  boolean admitsObject(long id, boolean repeated) {
    return admits(repeated, parts == Parts.SOME && liveObjects.add(id));
  }

  void objectFreed(long id) {
    if (parts == Parts.SOME) {
      liveObjects.remove(id);
    }
  }

  void beginTask(long stamp, long thread, long task, long waitedNanos) {
    if (tasks != null) {
      openTasks.computeIfAbsent(thread, unused -> new ArrayList<>(2)).add(task);
      tasks.began(stamp, thread, task, waitedNanos);
    }
  }

  /** Returns how many tasks the thread still has open. */
  int endTask(long stamp, long thread) {
    List<Long> open = openTasks.get(thread);
    if (open == null || tasks == null) {
      return 0;
    }
    open.remove(open.size() - 1);
    if (open.isEmpty()) {
      openTasks.remove(thread);
    }
    tasks.ended(stamp, thread);
    return open.size();
  }

  private boolean admits(boolean repeated, boolean unseen) {
    return !repeated || parts == Parts.ONE || unseen;
  }
}
