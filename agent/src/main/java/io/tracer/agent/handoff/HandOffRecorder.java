package io.tracer.agent.handoff;

import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.boot.TaskSignal;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.internal.format.HandOffKind;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture.AsynchronousCompletionTask;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Turns what the hooks report into the hand-offs, beginnings and ends of tasks. */
public final class HandOffRecorder extends TaskHooks {
  // Where a task waits. A pool's place is its identity hash, which is never negative.
  private static final int IN_WORKER = -1;
  private static final int IN_TIMER = -2;
  private static final int IN_FORK_JOIN = -3;
  private static final int IN_FUTURE = -4;
  private static final int IN_COROUTINE = -5;

  private final Recorder recorder;
  private final PendingTasks pending = new PendingTasks();

  public HandOffRecorder(Recorder recorder) {
    this.recorder = recorder;
  }

  /** Reports the tasks that were collected without having run, such as cancelled ones. */
  public void dropCollected() {
    for (PendingTask gone; (gone = pending.takeCollected()) != null; ) {
      for (; gone != null; gone = gone.later) {
        recorder.notes.taskDropped(gone.number);
      }
    }
  }

  @Override
  protected int on(TaskSignal signal, Object task, @Nullable Object context, int token) {
    if (signal == TaskSignal.FORKED && isVirtualThreadScheduler(context)) {
      return 0;
    }
    ThreadProbe probe = recorder.currentProbe();
    if (probe.suspended || probe.carrier) {
      return 0;
    }
    try {
      probe.suspend();
      return apply(signal, task, context, token, probe);
    } catch (StackOverflowError | OutOfMemoryError exhausted) {
      probe.missed++;
      return 0;
    } catch (RuntimeException | LinkageError ours) {
      recorder.faults.add(ours);
      return 0;
    } finally {
      probe.suspended = false;
      probe.unpin();
    }
  }

  private int apply(
      TaskSignal signal, Object task, @Nullable Object context, int token, ThreadProbe probe) {
    TaskStack stack = probe.tasks();
    switch (signal) {
      case SUBMITTED:
        // Nobody's submissions keep their place in line, unless the object is sure to be new.
        if (!queuesStage(task) && (stack.hasOwner() || !(task instanceof FutureTask<?>))) {
          handOff(probe, task, placeOf(context), HandOffKind.POOL);
        }
        return 0;
      case REJECTED:
        return drop(stack, pending.takeNewest(task, placeOf(context), probe.threadId));
      case REMOVED:
        return drop(stack, pending.takeOldest(task, placeOf(context)));
      case DRAINED:
        for (Object drained : (List<?>) task) {
          drop(stack, pending.takeAll(drained, placeOf(context)));
        }
        return 0;
      case DISCARDING:
        return doubtHeadOfQueue(stack, task);
      case WORKER_BUILT:
        return moveToWorker(probe, (Object[]) task, context);
      case WORKER_STARTS:
        return work(stack, task, IN_WORKER);
      case WORKER_TAKES:
        return work(stack, task, placeOf(context));
      case WORKER_RUNS:
        if (stack.workerToken == 0) {
          stack.workerToken = run(stack, pending.takeOldest(task, placeOf(context)));
        }
        return 0;
      case TIMER_FIRES:
        return work(stack, task, IN_TIMER);
      case WORKER_IDLE:
        stack.endDownTo(stack.workerToken);
        stack.workerToken = 0;
        return 0;
      case SCHEDULED:
        return handOff(probe, task, IN_TIMER, HandOffKind.TIMER);
      case UNSCHEDULED:
        return drop(stack, pending.takeNewest(task, IN_TIMER, probe.threadId));
      case FORKED:
        return queuesStage(task) ? 0 : handOff(probe, task, IN_FORK_JOIN, HandOffKind.FORK);
      case FORK_RUNS:
        return run(stack, pending.takeOldest(task, IN_FORK_JOIN));
      case STAGE_BUILT:
        // A relay only passes a result on, and runs none of the application's code.
        return task.getClass().getName().endsWith("Relay")
            ? 0
            : handOff(probe, task, IN_FUTURE, HandOffKind.STAGE);
      case STAGE_FIRES:
        return run(stack, pending.takeOldest(task, IN_FUTURE));
      case STAGE_DONE:
        return drop(stack, pending.takeAll(task, IN_FUTURE));
      case COROUTINE_BUILT:
        return handOff(probe, task, IN_COROUTINE, HandOffKind.COROUTINE);
      case RESUMING:
        int outer = stack.resumeToken;
        stack.resumeToken = stack.token();
        return outer + 1;
      case COROUTINE_RUNS:
        PendingTask call = stack.resumeToken == 0 ? null : pending.takeOldest(task, IN_COROUTINE);
        stack.endDownTo(call == null ? 0 : stack.resumeToken);
        return run(stack, call);
      case COROUTINE_DONE:
        return drop(stack, pending.takeAll(task, IN_COROUTINE));
      case RESUMED:
        stack.endDownTo(stack.resumeToken);
        stack.resumeToken = token - 1;
        return 0;
      case ENDS:
        stack.endDownTo(token);
        return 0;
      case DETACH:
        return ++stack.detached;
      case REATTACH:
        stack.detached = token - 1;
        return 0;
      case VIRTUAL_THREAD_STARTS:
        if (stack.hasOwner()) {
          recorder.introduceStarting((Thread) task, probe);
        }
        return 0;
    }
    throw new IllegalArgumentException(signal.name());
  }

  private int handOff(ThreadProbe probe, Object task, int place, HandOffKind kind) {
    TaskStack stack = probe.tasks();
    PendingTask added = new PendingTask(stack.handOff(kind), stack.handedOffAt, probe.threadId);
    added.queuedAt = kind.repeats ? 0 : added.handedOffAt;
    // A fork/join pool queues a periodic task again by itself, out of our sight.
    added.repeats = kind.repeats || (kind == HandOffKind.FORK && stack.detached > 0);
    drop(stack, pending.add(task, place, added, kind == HandOffKind.FORK));
    // Those who add also clean up, so that dead entries cannot outrun the housekeeper.
    drop(stack, pending.takeCollected());
    return drop(stack, pending.takeCollected());
  }

  /** An asynchronous stage is its executor's task too. It needs no second hand-off for that. */
  private boolean queuesStage(Object task) {
    PendingTask stage =
        task instanceof AsynchronousCompletionTask ? pending.takeOldest(task, IN_FUTURE) : null;
    if (stage != null) {
      stage.queuedAt = System.nanoTime();
    }
    return stage != null;
  }

  /** A worker's task is nobody's unless it is known. */
  private int work(TaskStack stack, Object task, int place) {
    stack.endDownTo(stack.workerToken);
    stack.workerToken = stack.token();
    PendingTask next = pending.takeOldest(task, place);
    PendingTask surer = next != null && next.doubtful ? pending.takeOldest(task, place) : null;
    if (surer != null) {
      drop(stack, next);
      next = surer;
    }
    if (next == null) {
      stack.begin(TaskStack.NOBODYS, 0, 0, false);
    }
    run(stack, next);
    return 0;
  }

  /** A task that is not known was called directly, and stays with its caller. */
  private static int run(TaskStack stack, @Nullable PendingTask next) {
    if (next == null) {
      return 0;
    }
    int token = stack.token();
    stack.begin(next.number, next.handedOffAt, next.queuedAt, next.repeats);
    return token;
  }

  private int moveToWorker(ThreadProbe probe, Object[] workerAndTask, @Nullable Object pool) {
    PendingTask first = pending.takeNewest(workerAndTask[1], placeOf(pool), probe.threadId);
    if (first != null) {
      pending.add(workerAndTask[0], IN_WORKER, first, true);
    }
    return 0;
  }

  private int doubtHeadOfQueue(TaskStack stack, Object pool) {
    Object queue = JdkFields.workQueue(pool);
    // The application's own queues are never called.
    boolean inJdk = queue != null && queue.getClass().getName().startsWith("java.");
    Object head = queue != null && inJdk ? ((Queue<?>) queue).peek() : null;
    return head == null ? 0 : drop(stack, pending.doubtOldest(head, placeOf(pool)));
  }

  private static int drop(TaskStack stack, @Nullable PendingTask list) {
    for (PendingTask gone = list; gone != null; gone = gone.later) {
      stack.drop(gone.number);
    }
    return 0;
  }

  private static int placeOf(@Nullable Object pool) {
    return System.identityHashCode(pool) & Integer.MAX_VALUE;
  }

  private static boolean isVirtualThreadScheduler(@Nullable Object threadFactory) {
    return threadFactory != null
        && threadFactory.getClass().getName().startsWith("java.lang.VirtualThread");
  }
}
