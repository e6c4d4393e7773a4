package io.tracer.converter.flow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A call, task or case that has not settled. What happens in it is folded in the order in which it
 * began or was handed off, so that the schedule of other threads makes no difference.
 */
final class OpenFlow {
  /** Beyond this many unsettled places, the rest is folded in the order in which it settles. */
  private static final int MAX_WAITING = 256;

  final FlowDetail detail;
  private final @Nullable OpenFlow parent;
  private final RepeatFolder folded;
  private @Nullable ArrayDeque<OpenFlow> waiting;
  private @Nullable RepeatFolder overflow;
  private @Nullable Map<Long, OpenFlow> tasks;
  private boolean hasPlace;
  private boolean isEndedTask;
  private int unsettled;

  /** What it adds to its parent, once that is known. */
  private @Nullable List<FlowItem> result;

  OpenFlow(@Nullable OpenFlow parent, FlowDetail detail) {
    this.parent = parent;
    this.detail = detail;
    folded = new RepeatFolder(detail);
  }

  /** Begins a call or a catch in it. */
  OpenFlow begin(FlowDetail ofChild) {
    OpenFlow child = new OpenFlow(this, ofChild);
    unsettled++;
    if (waiting == null) {
      waiting = new ArrayDeque<>(2);
    }
    if (overflow == null && waiting.size() == MAX_WAITING) {
      overflow = new RepeatFolder(detail);
    }
    child.hasPlace = overflow == null && waiting.add(child);
    return child;
  }

  void handOff(long task) {
    if (overflow == null) {
      tasks = tasks == null ? new HashMap<>() : tasks;
      tasks.put(task, begin(detail));
    }
  }

  /** Returns where the task's calls go, which is this if the task got no place. */
  OpenFlow task(long id) {
    return tasks == null ? this : tasks.getOrDefault(id, this);
  }

  void endTask(long id) {
    OpenFlow task = tasks == null ? null : tasks.remove(id);
    if (task != null) {
      task.isEndedTask = true;
      task.settleIfOver();
    }
  }

  /** Returns what happened in it. Call once, when all that has settled. */
  List<FlowItem> items() {
    if (overflow != null) {
      overflow.finish().forEach(folded::add);
    }
    return folded.finish();
  }

  void settleAs(List<FlowItem> items) {
    result = items;
    requireNonNull(parent).take(this, items);
  }

  private void take(OpenFlow child, List<FlowItem> items) {
    unsettled--;
    if (!child.hasPlace) {
      items.forEach(requireNonNull(overflow)::add);
    }
    ArrayDeque<OpenFlow> line = requireNonNull(waiting);
    while (!line.isEmpty() && line.element().result != null) {
      requireNonNull(line.remove().result).forEach(folded::add);
    }
    settleIfOver();
  }

  private void settleIfOver() {
    if (isEndedTask && unsettled == 0) {
      settleAs(items());
    }
  }
}
