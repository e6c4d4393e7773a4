package io.tracer.agent.handoff;

import static io.tracer.agent.boot.TaskSignal.APPENDED;
import static io.tracer.agent.boot.TaskSignal.ENDS;
import static io.tracer.agent.boot.TaskSignal.FORKED;
import static io.tracer.agent.boot.TaskSignal.FORK_RUNS;
import static io.tracer.agent.boot.TaskSignal.GIVEN;
import static io.tracer.agent.boot.TaskSignal.NOT_QUEUED;
import static io.tracer.agent.boot.TaskSignal.POLLED;
import static io.tracer.agent.boot.TaskSignal.PUT;
import static io.tracer.agent.boot.TaskSignal.QUEUE_BUILT;
import static io.tracer.agent.boot.TaskSignal.REMOVED_HEAD;
import static io.tracer.agent.boot.TaskSignal.RUNS;
import static io.tracer.agent.boot.TaskSignal.STAGE_BUILT;
import static io.tracer.agent.boot.TaskSignal.STAGE_DEQUEUED;
import static io.tracer.agent.boot.TaskSignal.STAGE_FIRES;
import static io.tracer.agent.boot.TaskSignal.SUBMITTED;
import static io.tracer.agent.boot.TaskSignal.TAKEN;
import static io.tracer.agent.boot.TaskSignal.TAKEN_AT_ONCE;
import static io.tracer.agent.boot.TaskSignal.WILL_NOT_RUN;
import static io.tracer.agent.boot.TaskSignal.WORKER_IDLE;
import static io.tracer.agent.boot.TaskSignal.WORKER_RUNS;
import static io.tracer.agent.boot.TaskSignal.WORKER_TAKES;
import static io.tracer.agent.handoff.QueueFollower.IN_TIMER;
import static io.tracer.agent.handoff.QueueFollower.IN_WORKER;
import static io.tracer.agent.handoff.QueueFollower.placeOf;
import static io.tracer.agent.handoff.UniqueTaskFollower.isStage;

import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.boot.TaskSignal;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.RunKeys;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.jit.DontInline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes what the hooks report to the followers, and keeps their faults from the application. */
public final class HandOffRecorder extends TaskHooks {
  /** A hand-off that has waited this long may never run, and must not hold up its line. */
  private static final long RECENT_NANOS = 100_000_000;

  private final Recorder recorder;
  private final AbandonedTasks abandoned = new AbandonedTasks();
  private final TaskBudget budget = new TaskBudget();
  private final LibrarySignals libraries;
  private final QueueFollower queues;
  private final PoolSignals pools;

  private final UniqueTaskFollower uniques = new UniqueTaskFollower(abandoned, budget);

  public HandOffRecorder(Recorder recorder) {
    this.recorder = recorder;
    this.libraries = new LibrarySignals(abandoned, budget, recorder, uniques);
    this.queues = libraries.queues;
    this.pools = new PoolSignals(libraries, uniques);
  }

  /** Indexes the old hand-offs, and reports those that will never run, such as cancelled ones. */
  public void sweep() {
    long old = System.nanoTime() - RECENT_NANOS;
    queues.sweep(old);
    uniques.sweep(old);
    for (PendingTask gone; (gone = abandoned.take()) != null; ) {
      recorder.notes.taskDropped(gone.letGo());
    }
  }

  /**
   * The JIT copies this into each hook, where the signal is a constant. It then drops comparisons
   * with {@code ==} but keeps a {@code switch}, so the signals of every task are compared.
   */
  @Override
  protected int on(TaskSignal signal, Object task, @Nullable Object context, int token) {
    return isOfNoConcern(signal, task, context) ? 0 : follow(signal, task, context, token);
  }

  @DontInline
  private int follow(TaskSignal signal, Object task, @Nullable Object context, int token) {
    ThreadProbe probe = recorder.currentProbe();

    HookedCall advice = probe.suspended ? probe.heededAdvice() : null;
    if ((probe.suspended && advice == null) || probe.carrier) {
      return 0;
    }
    try {
      if (advice != null) {
        advice.advising = false; // Hooks that the followers run into are not that advice's.
      }
      probe.suspend();
      if (budget.isExceeded()) {
        forgetOldTasks(probe.tasks());
      }
      return applyCommon(signal, task, context, token, probe.tasks());

    } catch (StackOverflowError | OutOfMemoryError exhausted) {
      probe.missed++;
      return 0;
    } catch (RuntimeException | LinkageError ours) {
      recorder.faults.add(ours);
      return 0;
    } finally {
      if (advice != null) {
        advice.advising = true;
      }
      probe.suspended = advice != null;
      try {
        probe.unpin();
      } catch (StackOverflowError tooDeep) {
        // The hook needs the token, or its task would never end. The next probe unpins.
      }
    }
  }

  /** Answers before a probe is made, which a thread that runs no traced code should be spared. */
  private boolean isOfNoConcern(TaskSignal signal, Object task, @Nullable Object context) {
    if (signal == SUBMITTED || signal == GIVEN) {
      return isNeverFollowed(task);
    }
    if (signal == FORKED || signal == WILL_NOT_RUN) {
      return isVirtualThreadScheduler(context);
    }
    if (signal == RUNS) {
      return (libraries.runnables.isIdle()
              && !(libraries.items.hasServedRunnables && recorder.hasProbe()))
          || isNeverFollowed(task);
    }
    if (signal == PUT || signal == TAKEN || signal == WORKER_RUNS) {
      TaskStack stack = recorder.tasksIfAny();
      if (stack != null && PoolSignals.repeatsThePool(signal, task, context, stack)) {
        return true;
      }
    }
    if (signal == PUT || signal == APPENDED || signal == NOT_QUEUED || signal == QUEUE_BUILT) {
      return isNeverFollowed(task) || !recorder.hasProbe();
    }
    return (signal == TAKEN
            || signal == POLLED
            || signal == REMOVED_HEAD
            || signal == TAKEN_AT_ONCE)
        && !recorder.hasProbe()
        && libraries.items.isIdle();
  }

  /** Keeps the signals of every task out of the large method, which is slow to enter. */
  private int applyCommon(
      TaskSignal signal, Object task, @Nullable Object context, int token, TaskStack stack) {
    if (signal == ENDS) {
      stack.endDownTo(token);
    } else if (signal == SUBMITTED) {
      pools.submit(stack, task, context);
    } else if (signal == WORKER_TAKES) {
      queues.work(stack, task, placeOf(context), context);
    } else if (signal == WORKER_IDLE) {
      queues.idle(stack);
    } else if (signal == FORKED) {
      fork(stack, task);
    } else if (signal == FORK_RUNS) {
      return isStage(task) ? 0 : uniques.runFork(stack, task);
    } else if (signal == STAGE_BUILT) {
      uniques.handOff(stack, task, HandOffKind.STAGE);
    } else if (signal == STAGE_FIRES || signal == STAGE_DEQUEUED) {
      return uniques.fireStage(stack, task, signal == STAGE_DEQUEUED);
    } else {
      return apply(signal, task, context, token, stack);
    }
    return 0;
  }

  private int apply(
      TaskSignal signal, Object task, @Nullable Object context, int token, TaskStack stack) {

    switch (signal) {
      case REJECTED:
        queues.reject(stack, task, placeOf(context));
        return 0;
      case REMOVED:
        queues.remove(stack, task, placeOf(context));
        return 0;
      case DRAINED:
        queues.drain(stack, (List<?>) task, placeOf(context));
        return 0;
      case DISCARDING:
        queues.doubtHeadOfQueue(stack, task);
        return 0;
      case WORKER_BUILT:
        Object[] workerAndTask = (Object[]) task;
        queues.giveToWorker(stack, workerAndTask[1], placeOf(context), workerAndTask[0]);
        return 0;
      case WORKER_STARTS:
        queues.work(stack, task, IN_WORKER, null);
        return 0;
      case WORKER_RUNS:
        queues.workIfIdle(stack, task, placeOf(context));
        return 0;
      case SCHEDULED:
        queues.schedule(stack, task);
        return 0;
      case UNSCHEDULED:
        queues.reject(stack, task, IN_TIMER);
        return 0;
      case TIMER_FIRES:
        queues.work(stack, task, IN_TIMER, null);
        return 0;
      case TIMER_REPEATS:
        stack.endDownTo(stack.workerToken);
        stack.workerToken = stack.beginJob();
        return 0;
      case JOB_BEGINS:
        return stack.beginJob();
      case TEST_BEGINS:
        return stack.beginTest(new CallAttribute(RunKeys.TEST_NAME, (String) task, false));
      case TEST_JUDGED:
        stack.describeTest(new CallAttribute(RunKeys.TEST_STATUS, (String) task, false));
        return 0;
      case COROUTINE_BUILT:
        uniques.handOff(stack, task, HandOffKind.COROUTINE);
        return 0;
      case RESUMING:
        int outer = stack.resumeToken;
        stack.resumeToken = stack.token();
        return outer + 1;
      case COROUTINE_RUNS:
        return uniques.resume(stack, task);
      case RESUMED:
        stack.endDownTo(stack.resumeToken);
        stack.resumeToken = token - 1;
        return 0;
      case WILL_NOT_RUN:
        uniques.drop(stack, task);
        return 0;
      case DETACH:
        return ++stack.detached;
      case REATTACH:
        stack.detached = token - 1;
        return 0;
      case VIRTUAL_THREAD_STARTS:
        if (stack.hasOwner()) {
          recorder.introduceStarting((Thread) task, recorder.currentProbe());
        }
        return 0;
      default:
        return libraries.apply(signal, task, context, token, stack);
    }
  }

  private void fork(TaskStack stack, Object task) {
    libraries.mailboxes.startsTask(stack);
    if (isStage(task)) {
      uniques.queueStage(stack, task);
      return;
    }
    PendingTask given = task instanceof Runnable ? libraries.runnables.take(stack, task) : null;
    if (given == null) {
      uniques.handOff(stack, task, HandOffKind.FORK);
    } else {
      uniques.adopt(stack, task, given);
    }
  }

  private void forgetOldTasks(TaskStack stack) {
    queues.sweep(Long.MAX_VALUE); // So that each object's hand-offs are in one place.
    TaskBudget.TaskNumbers forgotten = budget.forgetOlder();
    recorder.forgottenTasks.addAndGet(forgotten.size);
    for (int i = 0; i < forgotten.size; i++) {
      stack.forget(forgotten.all[i]);
    }
  }

  private static boolean isVirtualThreadScheduler(@Nullable Object threadFactory) {
    return threadFactory != null
        && threadFactory.getClass().getName().startsWith("java.lang.VirtualThread");
  }
}
