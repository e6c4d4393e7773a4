package io.tracer.agent.boot;

/** What a hook reports to {@link TaskHooks}. Each says what it passes as task and as context. */
public enum TaskSignal {
  /** A task is given to a pool, the context. */
  SUBMITTED,
  /** The pool refuses the task that this thread has just submitted. */
  REJECTED,
  /** The task was taken out of the pool's queue. */
  REMOVED,
  /** All the tasks in a list were. */
  DRAINED,
  /** The pool is about to throw away the head of its queue. */
  DISCARDING,
  /** The task, a pair of a new worker and its first task, will not go through the pool's queue. */
  WORKER_BUILT,
  /** A worker, given as the task, starts with its first task. */
  WORKER_STARTS,
  /** This worker thread has taken the task from the pool's queue. */
  WORKER_TAKES,
  /** It is about to run the task, which matters if its taking went unseen. */
  WORKER_RUNS,
  /** This worker thread is done with its task. */
  WORKER_IDLE,
  /** A task is given to a timer. */
  SCHEDULED,
  /** The timer refuses it. */
  UNSCHEDULED,
  /** This timer thread is about to run the task. */
  TIMER_FIRES,
  /** A task is forked, or submitted to the fork/join pool whose thread factory is the context. */
  FORKED,
  /** It runs. Returns a token for {@link #ENDS}. */
  FORK_RUNS,
  /** A stage is registered with a CompletableFuture. */
  STAGE_BUILT,
  /** It is tried. Returns a token for {@link #ENDS}. */
  STAGE_FIRES,
  /** Its executor runs it. Returns such a token, but negated if the stage is over with this run. */
  STAGE_DEQUEUED,
  /** A coroutine makes the object that holds a suspending call's state. */
  COROUTINE_BUILT,
  /** A loop begins to resume suspended calls. Returns a token for {@link #RESUMED}. */
  RESUMING,
  /** It turns to the next of them. */
  COROUTINE_RUNS,
  RESUMED,
  /** A stage or suspending call is complete, or a task that was {@link #FORKED} is withdrawn. */
  WILL_NOT_RUN,
  /** The task of the token ends. */
  ENDS,
  /** From here to {@link #REATTACH}, this thread hands off work for nobody. Returns a token. */
  DETACH,
  REATTACH,
  /** A virtual thread, given as the task, is started. */
  VIRTUAL_THREAD_STARTS
}
