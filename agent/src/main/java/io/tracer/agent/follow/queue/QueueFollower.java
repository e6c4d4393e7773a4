package io.tracer.agent.follow.queue;

import static io.tracer.agent.follow.pending.PendingTask.placeOf;

import io.tracer.agent.boot.QueueEvents;
import io.tracer.agent.follow.executor.ExecutorFollower;
import io.tracer.agent.follow.item.Borrowing;
import io.tracer.agent.follow.item.ItemWork;
import io.tracer.agent.follow.item.Items;
import io.tracer.agent.follow.item.ResultFetching;
import io.tracer.agent.follow.pending.Follower;
import io.tracer.agent.follow.pending.PendingTask;
import io.tracer.agent.follow.pending.PendingTasks;
import io.tracer.agent.follow.pool.PoolFollower;
import io.tracer.agent.record.Guarded;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.HandOffKind;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * Follows items through the JDK's queues, and messages through the mailboxes of libraries. Most
 * threads that use a queue run no traced code, so each method first looks for a way out.
 */
public final class QueueFollower extends Follower implements QueueEvents {
  private final Items items;
  private final PoolFollower pools;
  private final ExecutorFollower executors;

  public QueueFollower(
      Recorder recorder,
      PendingTasks pending,
      Items items,
      PoolFollower pools,
      ExecutorFollower executors) {
    super(recorder, pending);
    this.items = items;
    this.pools = pools;
    this.executors = executors;
  }

  @Override
  public void built(Object queue) {
    if (recorder.hasProbe()) {
      noteBuilt(queue);
    }
  }

  @Override
  public void puts(@Nullable Object item, Object queue) {
    if (item != null && !pools.takesPut(item, queue) && recorder.hasProbe()) {
      put(item, placeOf(queue));
    }
  }

  @Override
  public void notQueued(@Nullable Object item, Object queue) {
    if (item != null && !items.isIdle() && recorder.hasProbe()) {
      withdraw(item, placeOf(queue));
    }
  }

  /** A worker may wait here for ever, so this is the last chance to see it come back. */
  @Override
  public void asks(Object queue) {
    TaskStack stack = recorder.tasksIfAny();
    if (stack != null && ItemWork.isUnproven(stack, placeOf(queue))) {
      comeBack(placeOf(queue));
    }
  }

  @Override
  public void taken(@Nullable Object item, Object queue, boolean mayHaveWaited) {
    if (!pools.awaitsTask() && mayConcernUs()) {
      take(item, placeOf(queue), mayHaveWaited);
    }
  }

  @Override
  public void drained(Collection<?> taken, Object queue) {
    if (mayConcernUs()) {
      takeAtOnce(taken, placeOf(queue));
    }
  }

  @Override
  public void appends(@Nullable Object item, Object queue) {
    if (item != null && !executors.carriers.include(item) && recorder.hasProbe()) {
      append(item, queue);
    }
  }

  @Override
  public void removedHead(@Nullable Object item, Object queue) {
    if (mayConcernUs()) {
      removeHead(item, queue);
    }
  }

  @Override
  @Guarded
  public void putsPlainly(@Nullable Object item, Object queue) {
    TaskStack stack = suspend();
    if (item != null && !Borrowing.givesBack(stack, item, placeOf(queue)) && stack.hasOwner()) {
      items.wakeUps.appended(stack, items.add(stack, item, placeOf(queue), HandOffKind.ITEM));
    }
  }

  /** A helper that just polls may be lending out spare objects, however often it is called. */
  @Override
  @Guarded
  public void takenPlainly(@Nullable Object item, Object queue, boolean isInLoop) {
    TaskStack stack = suspend();
    if (item == null || isInLoop || items.wakeUps.isMailbox(placeOf(queue))) {
      items.work.taken(stack, item, placeOf(queue), false);
    } else {
      lend(stack, item, placeOf(queue));
    }
  }

  @Override
  @Guarded
  public void posts(@Nullable Object message, @Nullable Object mailbox) {
    TaskStack stack = suspend();
    if (message != null && stack.hasOwner()) {
      items.add(stack, message, placeOf(mailbox), HandOffKind.POOL);
    }
  }

  @Override
  @Guarded
  public int delivers(@Nullable Object message, @Nullable Object mailbox) {
    TaskStack stack = suspend();
    PendingTask posted = message == null ? null : items.take(message, placeOf(mailbox));
    return posted == null ? stack.beginForNobody() : posted.runFromQueue(stack);
  }

  @Override
  public int mayDeliver(@Nullable Object message) {
    return message == null || items.isIdle() ? 0 : deliverIfPosted(message);
  }

  private boolean mayConcernUs() {
    return recorder.hasProbe() || !items.isIdle();
  }

  @Guarded
  private int deliverIfPosted(Object message) {
    TaskStack stack = suspend();
    PendingTask posted = items.take(message, placeOf(null));
    return posted == null ? 0 : posted.runFromQueue(stack);
  }

  @Guarded
  private void noteBuilt(Object queue) {
    ResultFetching.built(suspend(), placeOf(queue));
  }

  @Guarded
  private void put(Object item, int place) {
    TaskStack stack = suspend();
    if (!Borrowing.givesBack(stack, item, place) && stack.hasOwner()) {
      items.add(stack, item, place, HandOffKind.ITEM);
    }
  }

  @Guarded
  private void withdraw(Object item, int place) {
    items.withdraw(suspend(), item, place);
  }

  @Guarded
  private void comeBack(int place) {
    ItemWork.comesBack(suspend(), place);
  }

  @Guarded
  private void take(@Nullable Object item, int place, boolean mayHaveWaited) {
    items.work.taken(suspend(), item, place, mayHaveWaited);
  }

  @Guarded
  private void takeAtOnce(Collection<?> taken, int place) {
    TaskStack stack = suspend();
    // Reading any other collection could run the application's code.
    boolean isReadable = taken.getClass().getClassLoader() == null && !items.isIdle();
    items.work.takenAtOnce(stack, isReadable ? taken.toArray() : new Object[0], place);
  }

  /** Such a queue is also polled in passing, so a task from it lasts just its run. */
  @Guarded
  private void append(Object item, Object queue) {
    TaskStack stack = suspend();
    if (!items.isApplications(item)) {
      return;
    }
    int place = placeOf(queue);
    if (item instanceof Runnable) {
      items.add(stack, item, place, HandOffKind.POOL);
    } else if (stack.hasOwner() && items.wakeUps.isWorkFor(stack, place)) {
      items.wakeUps.appended(stack, items.add(stack, item, place, HandOffKind.ITEM));
    } else {
      Borrowing.givesBack(stack, item, place);
    }
  }

  @Guarded
  private void removeHead(@Nullable Object item, Object queue) {
    TaskStack stack = suspend();
    if (item != null && !items.isApplications(item)) {
      return;
    }
    int place = placeOf(queue);
    if (item == null || (!(item instanceof Runnable) && items.wakeUps.isServedBy(stack, place))) {
      items.work.taken(stack, item, place, false);
      return;
    }
    if (!(item instanceof Runnable)) {
      lend(stack, item, place);
      return;
    }
    PendingTask put = items.take(item, place);
    if (put != null) {
      executors.adopt(stack, item, put);
    }
  }

  private void lend(TaskStack stack, Object item, int place) {
    Borrowing.takes(stack, item, place);
    PendingTask put = items.take(item, place);
    if (put != null) {
      put.letGo(stack);
    }
  }
}
