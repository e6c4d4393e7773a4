package io.tracer.agent.follow.pending;

import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.buffer.Records;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinTask;

/**
 * The stages of {@code CompletableFuture}s. An asynchronous one also goes through an executor, and
 * needs no second hand-off for that.
 */
public final class Stages {
  private final UniqueTasks<UniqueTask> tasks;

  public Stages(UniqueTasks<UniqueTask> tasks) {
    this.tasks = tasks;
  }

  /**
   * The base class of stages is not public. The JDK's other tasks with this marker, those of {@code
   * runAsync} and {@code supplyAsync}, extend {@code ForkJoinTask} directly.
   */
  public static boolean isStage(Object task) {
    return task instanceof CompletableFuture.AsynchronousCompletionTask
        && task.getClass().getClassLoader() == null
        && task.getClass().getSuperclass() != ForkJoinTask.class;
  }

  /** Notes that the stage waits in an executor's queue from now on. */
  public void queue(TaskStack stack, Object task) {
    UniqueTask stage = tasks.find(task, stack);
    if (stage != null && stage.number > Records.NOBODYS_TASK) {
      stage.since = System.nanoTime();
      stage.queued = true;
    }
  }
}
