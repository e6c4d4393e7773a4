package io.tracer.agent.follow.executor;

import io.tracer.agent.boot.ExecutorEvents;
import io.tracer.agent.follow.item.ItemWork;
import io.tracer.agent.follow.item.Items;
import io.tracer.agent.follow.pending.AbandonedTasks;
import io.tracer.agent.follow.pending.Follower;
import io.tracer.agent.follow.pending.PendingTask;
import io.tracer.agent.follow.pending.PendingTasks;
import io.tracer.agent.follow.pending.Stages;
import io.tracer.agent.follow.pending.StripedTaskIndex;
import io.tracer.agent.follow.pending.TaskIndex;
import io.tracer.agent.record.Guarded;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.StateKey;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.HandOffKind;
import org.jspecify.annotations.Nullable;

/**
 * Follows a {@code Runnable} through any executor, from the method that takes it to whatever code
 * calls its {@code run}. So it does not matter whose thread or drain loop that is.
 */
public final class ExecutorFollower extends Follower implements ExecutorEvents {
  private static final int PLACE = 0;
  private static final int NO_EXECUTOR = 0;

  private static final StateKey<LastGiven> LAST_GIVEN =
      new StateKey<LastGiven>() {
        @Override
        protected LastGiven create() {
          return new LastGiven();
        }
      };

  public final ConnectionCarriers carriers = new ConnectionCarriers();
  private final StripedTaskIndex<GivenRunnable> waiting;
  private final Items items;
  private final Stages stages;

  private static final class GivenRunnable extends PendingTask {
    /** Stands for the executor and the method that it was given to. */
    final int entrance;

    GivenRunnable(TaskStack stack, Object task, int entrance, AbandonedTasks abandoned) {
      super(stack, task, PLACE, HandOffKind.POOL, abandoned);
      this.entrance = entrance;
    }

    GivenRunnable(TaskStack stack, Object task, PendingTask queued, AbandonedTasks abandoned) {
      super(stack, task, PLACE, queued, abandoned);
      this.entrance = NO_EXECUTOR;
    }
  }

  /** What one thread last gave to an executor. */
  private static final class LastGiven {
    @Nullable PendingTask task;
    int method;

    /** Where the thread's records stood after that. */
    long position;
  }

  public ExecutorFollower(Recorder recorder, PendingTasks pending, Items items, Stages stages) {
    super(recorder, pending);
    this.waiting = new StripedTaskIndex<>(pending.budget);
    this.items = items;
    this.stages = stages;
  }

  @Override
  public void given(Runnable task, @Nullable Object executor, int method) {
    if (!carriers.include(task)) {
      give(task, executor, method);
    }
  }

  @Override
  @Guarded
  public void refused(int method) {
    TaskStack stack = suspend();
    LastGiven last = LAST_GIVEN.of(stack);
    PendingTask given = last.task;
    if (given != null && !given.isOver() && last.method == method) {
      given.finish();
      given.letGo(stack);
    }
  }

  @Override
  public int runs(Runnable task) {
    boolean mayBeKnown =
        !waiting.isEmpty() || (items.work.hasServedRunnables && recorder.hasProbe());
    return mayBeKnown && !carriers.include(task) ? run(task) : 0;
  }

  @Override
  @Guarded
  public void ran(int token) {
    TaskStack stack = suspend();
    stack.endDownTo(token);
    LAST_GIVEN.of(stack).task = null;
  }

  /** Takes over a task that has left a queue, unless an executor has told of it too. */
  public void adopt(TaskStack stack, Object task, PendingTask queued) {
    TaskIndex<GivenRunnable> index = waiting.of(task);
    if (index.oldest(task, PLACE) != null) {
      queued.letGo(stack);
    } else {
      index.add(task, new GivenRunnable(stack, task, queued, pending.abandoned));
    }
  }

  /** Gives up a task that goes on into one of the JDK's pools, and returns its hand-off. */
  public @Nullable PendingTask take(TaskStack stack, Object task) {
    if (waiting.isEmpty()) {
      return null;
    }
    PendingTask given = LAST_GIVEN.of(stack).task;
    return given != null && given.isOf(task, PLACE)
        ? waiting.of(task).takeNewest(task, PLACE, stack.thread)
        : waiting.takeOldest(task, PLACE);
  }

  /** Nobody's tasks are noted too: they may run inside a drain loop that a request has started. */
  @Guarded
  private void give(Runnable task, @Nullable Object executor, int method) {
    TaskStack stack = suspend();
    if (Stages.isStage(task)) {
      stages.queue(stack, task);
      items.wakeUps.taskStarted(stack, null);
      return;
    }
    int entrance = 31 * System.identityHashCode(executor) + method;
    TaskIndex<GivenRunnable> index = waiting.of(task);
    GivenRunnable known = index.oldest(task, PLACE);
    // Otherwise one executor passes it on to another, perhaps from someone else's task.
    if (known == null || known.entrance == entrance) {
      known = new GivenRunnable(stack, task, entrance, pending.abandoned);
      index.add(task, known);
      pending.abandoned.dropSome(stack);
      LastGiven last = LAST_GIVEN.of(stack);
      last.task = known;
      last.method = method;
      last.position = stack.position();
    }
    items.wakeUps.taskStarted(stack, known);
  }

  /** Returns 0 for a task that was called directly, and so stays with its caller. */
  @Guarded
  private int run(Runnable task) {
    TaskStack stack = suspend();
    int asItem = ItemWork.tokenOfWorkOn(stack, task);
    LastGiven last = LAST_GIVEN.of(stack);
    PendingTask next = waiting.of(task).takeOldest(task, PLACE);
    int token = 0;
    if (next != null && next == last.task && last.position == stack.position()) {
      next.letGo(stack); // The executor has no queue, or no need of it now.
    } else if (next != null) {
      token = next.runFromQueue(stack);
    }
    return asItem == 0 ? token : asItem;
  }
}
