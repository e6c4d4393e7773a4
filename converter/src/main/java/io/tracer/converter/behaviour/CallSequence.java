package io.tracer.converter.behaviour;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The calls so far directly inside one call, or the outermost calls of one case. */
final class CallSequence {
  /** The cases' scope is not told when a task ends, and so remembers only this many. */
  private static final int MAX_TASKS_OF_CASE = 10_000;

  final MethodFigures scope;
  final Strand direct;
  final VariantSteps steps;

  /** The latest call that is never handed off. Unlike the latest of all, no schedule changes it. */
  private int lastInOrder = DirectlyFollowsEdge.BOUNDARY;

  private @Nullable Map<Long, Strand> tasks;

  CallSequence(MethodFigures scope, Moment start) {
    this.scope = scope;
    direct = new Strand(DirectlyFollowsEdge.BOUNDARY, start, false);
    steps = new VariantSteps(scope);
  }

  void add(int method, boolean threw) {
    steps.add(method, threw, 1);
    if (!scope.handsOff(method)) {
      lastInOrder = method;
    }
  }

  /** Returns the strand of a handed-off task. A new one branches off where the sequence now is. */
  Strand task(long id, long handOffStamp) {
    if (tasks == null) {
      tasks = new LinkedHashMap<>();
    } else if (scope.number == MethodNumbers.CASES && tasks.size() > MAX_TASKS_OF_CASE) {
      tasks.remove(tasks.keySet().iterator().next());
    }
    return tasks.computeIfAbsent(
        id, unused -> new Strand(lastInOrder, Moment.at(handOffStamp), true));
  }

  void forgetTask(long id) {
    if (tasks != null) {
      tasks.remove(id);
    }
  }
}
