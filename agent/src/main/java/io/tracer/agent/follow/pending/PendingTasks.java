package io.tracer.agent.follow.pending;

import io.tracer.agent.record.TaskStack;

/** What the indexes of all followers share: their budget, and the hand-offs that will never run. */
public final class PendingTasks {
  public final TaskBudget budget = new TaskBudget();
  public final AbandonedTasks abandoned = new AbandonedTasks();

  /** Returns how many hand-offs were forgotten to get back within the budget. */
  public int forgetOlder(TaskStack stack) {
    TaskBudget.TaskNumbers forgotten = budget.forgetOlder();
    for (int i = 0; i < forgotten.size; i++) {
      stack.forget(forgotten.all[i]);
    }
    return forgotten.size;
  }
}
