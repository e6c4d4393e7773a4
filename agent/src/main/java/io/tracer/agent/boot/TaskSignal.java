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
  /** The task, a {@code Runnable}, is given to some executor, the context. */
  GIVEN,
  /** The method that it was given to has thrown. */
  REFUSED,
  /** Code is about to call the task's {@code run}. Returns a token for {@link #RAN}. */
  RUNS,
  RAN,
  /** The task, any item, is about to enter a blocking queue, the context. */
  PUT,
  /** The task is a new blocking queue. */
  QUEUE_BUILT,
  /** It did not fit. */
  NOT_QUEUED,
  /** The context, or null, was taken from the queue that is the task. */
  TAKEN,
  /** The same, by a method that does not wait. */
  POLLED,
  /** These two are {@link #PUT} and {@link #POLLED} for a queue that does not block. */
  APPENDED,
  REMOVED_HEAD,
  /** The queue that is the task was drained into the context. */
  TAKEN_AT_ONCE,
  /** The task, any message, enters a library's queue, which is the context unless it is null. */
  POSTED,
  /** The library processes it. Returns a token for {@link #ENDS}. */
  DELIVERED,
  /** The task, a subscriber or listener, is registered with the context, or with null. */
  REGISTERED,
  /** It is about to be called. Returns a token for {@link #ENDS}. */
  SIGNALLED,
  /** The same, for the last time. */
  SIGNALLED_LAST,
  /** From here to {@link #EMITTED}, a stream's subscribers get an item. Returns a token. */
  EMITTING,
  EMITTED,
  /** Returns a token for {@link #ENDS} that ends whatever begins from now on. */
  MARK,
  /** These are for {@link RequestHooks}, whose methods of the same names explain them. */
  BEGIN_REQUEST,
  QUEUE_REQUEST,
  RESUME_REQUEST,
  JOIN_REQUEST,
  CLAIM_KEY,
  DESCRIBE_REQUEST,
  ANSWER_REQUEST,
  IN_REQUEST,
  /** These are for {@link RunHooks}. The task is the test's name, or its status. */
  JOB_BEGINS,
  TEST_BEGINS,
  TEST_JUDGED,

  /** This timer thread is about to run a periodic task. */
  TIMER_REPEATS,

  /** A virtual thread, given as the task, is started. */
  VIRTUAL_THREAD_STARTS
}
