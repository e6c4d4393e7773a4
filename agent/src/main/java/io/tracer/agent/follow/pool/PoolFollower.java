package io.tracer.agent.follow.pool;

import static io.tracer.agent.follow.pending.PendingTask.placeOf;

import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.boot.PoolEvents;
import io.tracer.agent.follow.executor.ExecutorFollower;
import io.tracer.agent.follow.item.Items;
import io.tracer.agent.follow.pending.Follower;
import io.tracer.agent.follow.pending.PendingTask;
import io.tracer.agent.follow.pending.PendingTasks;
import io.tracer.agent.follow.pending.Stages;
import io.tracer.agent.record.Guarded;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.HandOffKind;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Follows tasks through thread pools and timers, whose workers take them from a queue. */
public final class PoolFollower extends Follower implements PoolEvents {
  // Where a task waits, if not in a pool.
  static final int IN_WORKER = -1;
  static final int IN_TIMER = -2;

  private final QueuedTasks queued;
  private final Items items;
  private final ExecutorFollower executors;
  private final Stages stages;

  public PoolFollower(
      Recorder recorder,
      PendingTasks pending,
      Items items,
      ExecutorFollower executors,
      Stages stages) {
    super(recorder, pending);
    this.queued = new QueuedTasks(pending.budget);
    this.items = items;
    this.executors = executors;
    this.stages = stages;
  }

  public void sweep(long olderThan) {
    queued.indexOlderThan(olderThan);
  }

  @Override
  public void submitted(@Nullable Object task, Object pool) {
    if (task != null && !executors.carriers.include(task)) {
      submit(task, pool);
    }
  }

  @Override
  @Guarded
  public void rejected(@Nullable Object task, Object pool) {
    takeBack(suspend(), task, placeOf(pool));
  }

  @Override
  @Guarded
  public void removed(@Nullable Object task, Object pool) {
    remove(suspend(), task, pool);
  }

  @Override
  @Guarded
  public void drained(List<?> tasks, Object pool) {
    TaskStack stack = suspend();
    for (Object task : tasks) {
      remove(stack, task, pool);
    }
  }

  @Override
  @Guarded
  public void discardsOldest(Object pool) {
    TaskStack stack = suspend();
    Object head = QueueHeads.of(JdkFields.workQueue(pool));
    if (head != null) {
      letGo(stack, queued.doubtOldest(head, placeOf(pool)));
    }
  }

  @Override
  @Guarded
  public void workerBuilt(Object worker, Object firstTask, Object pool) {
    TaskStack stack = suspend();
    QueuedTask first = takeJustSubmitted(stack, firstTask, placeOf(pool));
    if (first != null) {
      queued.add(new QueuedTask(stack, worker, IN_WORKER, first, pending.abandoned));
    }
  }

  @Override
  @Guarded
  public void workerStarts(Object worker) {
    work(suspend(), worker, IN_WORKER, null);
  }

  @Override
  @Guarded
  public void workerTakes(Object task, Object pool) {
    work(suspend(), task, placeOf(pool), pool);
  }

  @Override
  public void workerRuns(Object task, Object pool) {
    PoolThread thread = threadIfAny();
    if (thread == null || thread.workerToken == 0) {
      workOnUnseen(task, pool);
    }
  }

  @Override
  @Guarded
  public void workerIdle() {
    TaskStack stack = suspend();
    PoolThread thread = PoolThread.KEY.of(stack);
    thread.awaitsTask = true;
    stack.endDownTo(thread.workerToken);
    thread.workerToken = 0;
  }

  @Override
  @Guarded
  public void scheduled(Object timerTask) {
    TaskStack stack = suspend();
    queued.add(new QueuedTask(stack, timerTask, IN_TIMER, HandOffKind.TIMER, pending.abandoned));
    pending.abandoned.dropSome(stack);
  }

  @Override
  @Guarded
  public void scheduleRefused(Object timerTask) {
    takeBack(suspend(), timerTask, IN_TIMER);
  }

  @Override
  @Guarded
  public void timerFires(Object timerTask) {
    work(suspend(), timerTask, IN_TIMER, null);
  }

  @Override
  @Guarded
  public void timerRepeats() {
    TaskStack stack = suspend();
    PoolThread thread = PoolThread.KEY.of(stack);
    stack.endDownTo(thread.workerToken);
    thread.workerToken = stack.beginJob();
  }

  @Override
  public void neverFollow(Object task) {
    executors.carriers.add(task);
  }

  /** Tells whether this thread is a worker that asks its pool's queue for a task. */
  public boolean awaitsTask() {
    PoolThread thread = threadIfAny();
    return thread != null && thread.awaitsTask;
  }

  /**
   * Returns whether the item is a pool's task on its way into that pool's queue, and so no item.
   */
  public boolean takesPut(Object item, Object queue) {
    PoolThread thread = threadIfAny();
    PoolSubmission submission = thread == null ? null : thread.submission;
    if (submission == null || !submission.goesTo(queue)) {
      return executors.carriers.include(item);
    }
    if (submission.isWrappedAs(item)) {
      queueWrapped(item);
    } else {
      submission.close();
    }
    return true;
  }

  @Guarded
  private void queueWrapped(Object wrapper) {
    closeSubmission(suspend(), wrapper);
  }

  @Guarded
  private void submit(Object task, Object pool) {
    TaskStack stack = suspend();
    QueuedTask added = null;
    if (Stages.isStage(task)) {
      stages.queue(stack, task);
    } else {
      added = handOff(stack, task, placeOf(pool));
    }
    items.wakeUps.taskStarted(stack, added);
    PoolSubmission.open(PoolThread.KEY.of(stack), pool, added);
  }

  /**
   * Runs pair with the hand-offs of an object in order, so a task of nobody's needs one too. A
   * {@code FutureTask} does not, since it is submitted only once.
   */
  private @Nullable QueuedTask handOff(TaskStack stack, Object task, int place) {
    PendingTask given = executors.take(stack, task);
    if (given == null && !stack.hasOwner() && task instanceof FutureTask<?>) {
      return null;
    }
    QueuedTask added =
        given == null
            ? new QueuedTask(stack, task, place, HandOffKind.POOL, pending.abandoned)
            : new QueuedTask(stack, task, place, given, pending.abandoned);
    queued.add(added);
    pending.abandoned.dropSome(stack);
    return added;
  }

  /** A pool queues what it was given, unless another agent has wrapped that on the way. */
  private void closeSubmission(TaskStack stack, Object task) {
    PoolSubmission submission = PoolThread.KEY.of(stack).submission;
    if (submission == null) {
      return;
    }
    boolean isWrapped = submission.isWrappedAs(task);
    PendingTask submitted = submission.close();
    if (submitted != null && isWrapped) {
      submitted.finish();
      queued.add(new QueuedTask(stack, task, submitted.place, submitted, pending.abandoned));
    }
  }

  private @Nullable QueuedTask takeJustSubmitted(TaskStack stack, Object task, int place) {
    closeSubmission(stack, task);
    return queued.allIn(place).takeNewest(task, place, stack.thread);
  }

  private void takeBack(TaskStack stack, @Nullable Object task, int place) {
    letGo(stack, task == null ? null : takeJustSubmitted(stack, task, place));
  }

  private void remove(TaskStack stack, @Nullable Object task, Object pool) {
    letGo(stack, task == null ? null : queued.takeOldest(task, placeOf(pool)));
  }

  /** A worker's task is nobody's unless it is known. A stage is known only once it fires. */
  private void work(TaskStack stack, Object task, int place, @Nullable Object pool) {
    PoolThread thread = PoolThread.KEY.of(stack);
    thread.awaitsTask = false;
    stack.frame(0).startAnew(); // A task of nobody's gets no frame of its own.
    stack.endDownTo(thread.workerToken);
    thread.workerToken = stack.token();
    PendingTask next = Stages.isStage(task) ? null : takeUndiscarded(stack, task, place);
    if (next == null && pool != null && !items.isIdle()) {
      // A handler of rejections may have put it there.
      next = items.take(task, placeOf(JdkFields.workQueue(pool)));
    }
    if (next == null) {
      stack.beginForNobody();
    } else {
      next.runFromQueue(stack);
    }
  }

  private @Nullable QueuedTask takeUndiscarded(TaskStack stack, Object task, int place) {
    QueuedTask oldest = queued.takeOldest(task, place);
    QueuedTask surer =
        oldest != null && oldest.mayBeDiscarded ? queued.takeOldest(task, place) : null;
    if (surer == null) {
      return oldest;
    }
    letGo(stack, oldest);
    return surer;
  }

  /** A worker that was idle when the agent attached has taken its task in code without hooks. */
  @Guarded
  private void workOnUnseen(Object task, Object pool) {
    TaskStack stack = suspend();
    QueuedTask next = queued.takeOldest(task, placeOf(pool));
    if (next != null) {
      PoolThread.KEY.of(stack).workerToken = next.runFromQueue(stack);
    }
  }

  private @Nullable PoolThread threadIfAny() {
    TaskStack stack = recorder.tasksIfAny();
    return stack == null ? null : PoolThread.KEY.peek(stack);
  }

  private static void letGo(TaskStack stack, @Nullable PendingTask gone) {
    if (gone != null) {
      gone.letGo(stack);
    }
  }
}
