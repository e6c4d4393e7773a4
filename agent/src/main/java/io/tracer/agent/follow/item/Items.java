package io.tracer.agent.follow.item;

import io.tracer.agent.follow.pending.AbandonedTasks;
import io.tracer.agent.follow.pending.PendingTask;
import io.tracer.agent.follow.pending.PendingTasks;
import io.tracer.agent.follow.pending.StripedTaskIndex;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.HandOffKind;
import org.jspecify.annotations.Nullable;

/** The items that wait in queues and mailboxes, each with the hand-off of whoever put it there. */
public final class Items {
  public final WakeUps wakeUps = new WakeUps();
  public final ItemWork work;

  private final Recorder recorder;
  private final AbandonedTasks abandoned;
  private final StripedTaskIndex<PendingTask> waiting;

  public Items(Recorder recorder, PendingTasks pending) {
    this.recorder = recorder;
    this.abandoned = pending.abandoned;
    this.waiting = new StripedTaskIndex<>(pending.budget);
    this.work = new ItemWork(this, new ResultFetching(recorder.ownPackages, this));
  }

  public boolean isIdle() {
    return waiting.isEmpty();
  }

  /** Libraries keep their pools of buffers in queues too, and those are no work for anybody. */
  public boolean isApplications(Object item) {
    Class<?> type = item.getClass();
    return type.getClassLoader() == null
        ? item instanceof Number || item instanceof String || item instanceof int[]
        : recorder.isOwn(type);
  }

  public PendingTask add(TaskStack stack, Object item, int place, HandOffKind kind) {
    PendingTask added = new PendingTask(stack, item, place, kind, abandoned);
    waiting.of(item).add(item, added);
    abandoned.dropSome(stack);
    WorkerEvidence.noteFed(added.requester, place);
    return added;
  }

  public @Nullable PendingTask take(Object item, int place) {
    return waiting.takeOldest(item, place);
  }

  /** Takes back the item that this thread has just added. */
  public void withdraw(TaskStack stack, Object item, int place) {
    PendingTask gone = isIdle() ? null : waiting.of(item).takeNewest(item, place, stack.thread);
    if (gone != null) {
      gone.letGo(stack);
    }
  }
}
