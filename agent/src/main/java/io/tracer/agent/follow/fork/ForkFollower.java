package io.tracer.agent.follow.fork;

import io.tracer.agent.boot.ForkEvents;
import io.tracer.agent.follow.executor.ExecutorFollower;
import io.tracer.agent.follow.item.Items;
import io.tracer.agent.follow.pending.Follower;
import io.tracer.agent.follow.pending.PendingTask;
import io.tracer.agent.follow.pending.PendingTasks;
import io.tracer.agent.follow.pending.Stages;
import io.tracer.agent.follow.pending.UniqueTask;
import io.tracer.agent.follow.pending.UniqueTasks;
import io.tracer.agent.record.Guarded;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.buffer.RunKind;
import io.tracer.model.internal.format.HandOffKind;
import org.jspecify.annotations.Nullable;

/**
 * Follows fork/join tasks and stages, which any thread may run. An object that is not known was
 * called directly, and stays with its caller.
 */
public final class ForkFollower extends Follower implements ForkEvents {
  private final UniqueTasks<UniqueTask> tasks;
  private final Stages stages;
  private final Items items;
  private final ExecutorFollower executors;

  public ForkFollower(
      Recorder recorder,
      PendingTasks pending,
      UniqueTasks<UniqueTask> tasks,
      Items items,
      ExecutorFollower executors) {
    super(recorder, pending);
    this.tasks = tasks;
    this.stages = new Stages(tasks);
    this.items = items;
    this.executors = executors;
  }

  @Override
  public void forked(@Nullable Object task, @Nullable Object threadFactory) {
    if (task != null && !isOfVirtualThreads(threadFactory)) {
      fork(task);
    }
  }

  @Override
  @Guarded
  public int runs(Object task) {
    TaskStack stack = suspend();
    UniqueTask fork = Stages.isStage(task) ? null : tasks.find(task, stack);
    if (fork == null) {
      return 0;
    }
    if (!fork.repeats) {
      fork.finish();
    }
    return fork.run(stack);
  }

  @Override
  public void willNotRun(@Nullable Object task, @Nullable Object threadFactory) {
    if (task != null && !isOfVirtualThreads(threadFactory)) {
      drop(task);
    }
  }

  @Override
  @Guarded
  public void stageBuilt(Object stage) {
    TaskStack stack = suspend();
    tasks.add(stage, new UniqueTask(stack, stage, HandOffKind.STAGE, pending.abandoned));
    pending.abandoned.dropSome(stack);
  }

  /** Only the run that comes out of a queue has waited there, and no other follows it. */
  @Override
  @Guarded
  public int stageFires(Object task, boolean byExecutor) {
    TaskStack stack = suspend();
    UniqueTask stage = tasks.find(task, stack);
    if (stage == null) {
      return 0;
    }
    if (byExecutor && stage.queued) {
      stage.finish();
      return -stack.begin(stage.number, stage.since, true, RunKind.LAST, stage.requester);
    }
    return stack.begin(stage.number, stage.since, false, RunKind.ONE_OF_MANY, stage.requester);
  }

  @Guarded
  private void fork(Object task) {
    TaskStack stack = suspend();
    UniqueTask added = null;
    if (Stages.isStage(task)) {
      stages.queue(stack, task);
    } else {
      PendingTask given = task instanceof Runnable ? executors.take(stack, task) : null;
      added =
          given == null
              ? new UniqueTask(stack, task, HandOffKind.FORK, pending.abandoned)
              : new UniqueTask(stack, task, given, pending.abandoned);
      tasks.add(task, added);
      pending.abandoned.dropSome(stack);
    }
    items.wakeUps.taskStarted(stack, added);
  }

  @Guarded
  private void drop(Object task) {
    tasks.drop(task, suspend());
  }

  /** Their scheduler is left alone, since waiting for the writer inside it could hang the JVM. */
  private static boolean isOfVirtualThreads(@Nullable Object threadFactory) {
    return threadFactory != null
        && threadFactory.getClass().getName().startsWith("java.lang.VirtualThread");
  }
}
