package io.tracer.agent.follow.pool;

import static io.tracer.agent.follow.pending.PendingTask.placeOf;

import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.follow.pending.PendingTask;
import org.jspecify.annotations.Nullable;

/** What a pool is just taking from one thread, before that is in its queue or with a worker. */
final class PoolSubmission {
  /** It is replaced while it is young: under G1, a store into an old object costs a fence. */
  private static final int MAX_USES = 1024;

  private final int pool;
  private final int queue;
  private int uses;
  private boolean isOpen;
  private @Nullable PendingTask handOff;

  private PoolSubmission(@Nullable Object pool) {
    this.pool = placeOf(pool);
    this.queue = placeOf(JdkFields.workQueue(pool));
  }

  static void open(PoolThread thread, @Nullable Object pool, @Nullable PendingTask handOff) {
    PoolSubmission submission = thread.submission;
    if (submission == null || submission.pool != placeOf(pool) || ++submission.uses == MAX_USES) {
      submission = new PoolSubmission(pool);
      thread.submission = submission;
    }
    submission.isOpen = true;
    submission.handOff = handOff;
  }

  boolean goesTo(@Nullable Object someQueue) {
    return isOpen && queue == placeOf(someQueue);
  }

  /** Another agent may have wrapped the task on its way through the pool. */
  boolean isWrappedAs(Object task) {
    return handOff != null && handOff.get() != task && !handOff.isOver();
  }

  @Nullable PendingTask close() {
    PendingTask closed = handOff;
    handOff = null;
    isOpen = false;
    return closed;
  }
}
