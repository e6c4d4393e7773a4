package io.tracer.agent.follow.pending;

import io.tracer.agent.record.Requester;
import io.tracer.agent.record.TaskDrops;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.record.buffer.RunKind;
import io.tracer.model.internal.format.HandOffKind;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * One hand-off of a task object, which it does not keep alive. A follower that has more to remember
 * extends it.
 */
public class PendingTask extends WeakReference<Object> {
  /** With its share of an index. */
  static final int BYTES = 104;

  /** Where the object waits. One object can be in several places, such as two pools. */
  public final int place;

  public long number;
  public @Nullable Requester requester;

  /** The stamp of the hand-off, or the later one at which it entered a queue. */
  public long since;

  /** The {@link TaskStack#thread} that handed it off. */
  final int giver;

  /** More than 1 if it stands for forgotten hand-offs of its object, whose runs are nobody's. */
  int runs = 1;

  /** Set once it will not run again. It may stay linked for a while, but is no longer found. */
  boolean over;

  // How a line or an index holds it.
  @Nullable PendingTask earlier;
  @Nullable PendingTask later;
  @Nullable TaskIndex<?> index;
  @Nullable PendingTask nextInBucket;
  int hash;

  public PendingTask(
      Object task, int place, long number, long since, int giver, AbandonedTasks abandoned) {
    super(task, abandoned.queue);
    this.place = place;
    this.number = number;
    this.since = since;
    this.giver = giver;
  }

  /** Hands the object off for whoever the thread works for. */
  public PendingTask(
      TaskStack stack, Object task, int place, HandOffKind kind, AbandonedTasks abandoned) {
    this(task, place, stack.handOff(kind), stack.handedOffAt, stack.thread, abandoned);
    requester = stack.requester();
  }

  /** Continues a hand-off for another object or place. */
  public PendingTask(
      TaskStack stack, Object task, int place, PendingTask moved, AbandonedTasks abandoned) {
    this(task, place, moved.number, moved.since, stack.thread, abandoned);
    requester = moved.requester;
  }

  /** Returns the place that stands for a pool, queue or future. It is never negative. */
  public static int placeOf(@Nullable Object holder) {
    return System.identityHashCode(holder) & Integer.MAX_VALUE;
  }

  /** Call once, when it will not run, and with no lock held. */
  public void letGo(TaskDrops drops) {
    drops.drop(number);
  }

  /** Makes it nobody's, to save memory. Returns the number of the task that may now run unseen. */
  protected long forget() {
    long forgotten = number;
    number = Records.NOBODYS_TASK;
    requester = null;
    return forgotten;
  }

  public final boolean isOver() {
    return over;
  }

  public final boolean isOf(Object task, int place) {
    return get() == task && this.place == place && !over;
  }

  /** Tells whether an index holds it, and no other hand-off of its object in its place. */
  public final boolean isOnlyOneInIndex() {
    return later == this;
  }

  /** Begins its one run, which comes out of a queue. Returns the token that ends it. */
  public final int runFromQueue(TaskStack stack) {
    return stack.begin(number, since, true, RunKind.ONLY, requester);
  }

  /** Marks it as over, and takes it out of its index. A line unlinks it when it next meets it. */
  public final void finish() {
    over = true;
    // If it is just being indexed, it stays there, unfound, until its object is collected.
    TaskIndex<?> holder = index;
    if (holder != null) {
      holder.remove(this);
    }
  }

  /** Does the same where two threads may try at once. Returns true to the one that was first. */
  public final boolean finishOnce() {
    synchronized (this) {
      if (over) {
        return false;
      }
      over = true;
    }
    finish();
    return true;
  }

  /** Has {@link AbandonedTasks} report it. Nothing can be recorded under a lock. */
  final void abandon() {
    enqueue();
  }
}
