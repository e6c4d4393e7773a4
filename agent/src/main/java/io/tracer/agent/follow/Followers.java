package io.tracer.agent.follow;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.follow.callback.CallbackFollower;
import io.tracer.agent.follow.coroutine.CoroutineFollower;
import io.tracer.agent.follow.executor.ExecutorFollower;
import io.tracer.agent.follow.fork.ForkFollower;
import io.tracer.agent.follow.fork.ForkJoinHooks;
import io.tracer.agent.follow.fork.StageHooks;
import io.tracer.agent.follow.item.Items;
import io.tracer.agent.follow.pending.PendingTask;
import io.tracer.agent.follow.pending.PendingTasks;
import io.tracer.agent.follow.pending.Stages;
import io.tracer.agent.follow.pending.UniqueTask;
import io.tracer.agent.follow.pending.UniqueTasks;
import io.tracer.agent.follow.pool.PoolFollower;
import io.tracer.agent.follow.pool.PoolHooks;
import io.tracer.agent.follow.pool.TimerHooks;
import io.tracer.agent.follow.queue.QueueFollower;
import io.tracer.agent.follow.queue.QueueHooks;
import io.tracer.agent.follow.request.RequestFollower;
import io.tracer.agent.follow.stream.SharedQueues;
import io.tracer.agent.follow.stream.StreamFollower;
import io.tracer.agent.follow.subscriber.SubscriberFollower;
import io.tracer.agent.follow.thread.JobHooks;
import io.tracer.agent.follow.thread.ThreadFollower;
import io.tracer.agent.follow.thread.ThreadHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.record.Recorder;

/** The followers of one recording, and the hooks that they need in the JDK. */
public final class Followers {
  /** A hand-off that has waited this long may never run, and must not hold up its line. */
  private static final long RECENT_NANOS = 100_000_000;

  private final Recorder recorder;
  private final PendingTasks pending = new PendingTasks();
  private final UniqueTasks<UniqueTask> forkedTasks = new UniqueTasks<>(pending.budget);
  private final Items items;
  private final SharedQueues sharedQueues;
  private final ExecutorFollower executors;
  private final PoolFollower pools;
  private final CoroutineFollower coroutines;

  public Followers(Recorder recorder) {
    this.recorder = recorder;
    items = new Items(recorder, pending);
    sharedQueues = new SharedQueues(recorder);
    Stages stages = new Stages(forkedTasks);
    executors = new ExecutorFollower(recorder, pending, items, stages);
    pools = new PoolFollower(recorder, pending, items, executors, stages);
    coroutines = new CoroutineFollower(recorder, pending, sharedQueues);
  }

  public static void addHooks(HookTable table) {
    table.followsWork = true;
    PoolHooks.addTo(table);
    TimerHooks.addTo(table);
    QueueHooks.addTo(table);
    JobHooks.addTo(table);
    ForkJoinHooks.addTo(table);
    StageHooks.addTo(table);
    ThreadHooks.addTo(table);
  }

  /** Has the hooks report to these followers. Call once, before any class is hooked. */
  public void activate() {
    TaskHooks.threads = new ThreadFollower(recorder, pending);
    TaskHooks.pools = pools;
    TaskHooks.forks = new ForkFollower(recorder, pending, forkedTasks, items, executors);
    TaskHooks.coroutines = coroutines;
    TaskHooks.executors = executors;
    TaskHooks.queues = new QueueFollower(recorder, pending, items, pools, executors);
    TaskHooks.streams = new StreamFollower(recorder, pending, sharedQueues);
    TaskHooks.subscribers = new SubscriberFollower(recorder, pending);
    TaskHooks.callbacks = new CallbackFollower(recorder, pending);
    TaskHooks.requests = new RequestFollower(recorder, pending);
  }

  /** Indexes the old hand-offs, and reports those that will never run, such as cancelled ones. */
  public void sweep() {
    long old = System.nanoTime() - RECENT_NANOS;
    pools.sweep(old);
    forkedTasks.sweep(old);
    coroutines.sweep(old);
    for (PendingTask gone; (gone = pending.abandoned.take()) != null; ) {
      gone.letGo(recorder.notes);
    }
  }
}
