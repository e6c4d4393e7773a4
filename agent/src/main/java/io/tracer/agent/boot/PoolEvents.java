package io.tracer.agent.boot;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What happens in a {@code ThreadPoolExecutor}, a library's copy of it, or a {@code Timer}. */
public interface PoolEvents {
  void submitted(@Nullable Object task, Object pool);

  /** The pool refuses the task that this thread has just submitted. */
  void rejected(@Nullable Object task, Object pool);

  /** The task was taken out of the pool's queue, and will not run. */
  void removed(@Nullable Object task, Object pool);

  void drained(List<?> tasks, Object pool);

  /** The pool is about to throw away the head of its queue. */
  void discardsOldest(Object pool);

  /** A new worker's first task does not go through the queue. */
  void workerBuilt(Object worker, Object firstTask, Object pool);

  void workerStarts(Object worker);

  /** This worker has taken the task from the pool's queue. */
  void workerTakes(Object task, Object pool);

  /** It is about to run the task, which matters if its taking went unseen. */
  void workerRuns(Object task, Object pool);

  /** This worker, or this timer's thread, is done with its task. */
  void workerIdle();

  void scheduled(Object timerTask);

  /** The timer refuses the task that this thread has just scheduled. */
  void scheduleRefused(Object timerTask);

  void timerFires(Object timerTask);

  /** This timer's thread is about to run a periodic task. */
  void timerRepeats();

  /**
   * Says that tasks of this one's class only carry a server's connection to a worker. Following
   * them would cost each request as much again, for nothing. Only the first such class is spared.
   */
  void neverFollow(Object task);
}
