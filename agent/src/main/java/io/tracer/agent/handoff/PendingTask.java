package io.tracer.agent.handoff;

import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.buffer.RunKind;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** One hand-off of a task object, which it does not keep alive. */
final class PendingTask extends WeakReference<Object> {
  /** With its share of an index. */
  static final int BYTES = 96;

  /** Where the object waits. One object can be in several places, such as two pools. */
  final int place;

  long number;

  /** More than 1 if it stands for forgotten hand-offs of its object, whose runs are nobody's. */
  int runs = 1;

  /** The {@link TaskStack#thread} that handed it off. */
  final int giver;

  /** The stamp of the hand-off, or the later one at which it entered a queue. */
  long since;

  boolean queued;

  /** Whether it stays pending when it runs. */
  boolean repeats;

  /** Whether its pool has probably discarded it. A worker may still have been quicker. */
  boolean doubtful;

  /** Set once it will not run again. It may stay linked for a while, but is no longer found. */
  boolean over;

  /** Its neighbours in a {@link TaskLine}, or among one object's hand-offs in an index. */
  @Nullable PendingTask earlier;

  @Nullable PendingTask later;

  /** The index that holds it, if any, and what that needs. */
  @Nullable TaskIndex index;

  int hash;
  @Nullable PendingTask nextInBucket;

  PendingTask(
      Object task, int place, long number, long since, int giver, AbandonedTasks abandoned) {
    super(task, abandoned.queue);
    this.place = place;
    this.number = number;
    this.since = since;
    this.giver = giver;
  }

  boolean isOf(Object task, int place) {
    return get() == task && this.place == place && !over;
  }

  /** Begins a run, and returns the token that ends it. */
  int run(TaskStack stack) {
    return stack.begin(number, since, queued, repeats ? RunKind.ONE_OF_MANY : RunKind.ONLY);
  }

  /** Marks it as over, and takes it out of its index. A line unlinks it when it next meets it. */
  void finish() {
    over = true;
    // If it is just being indexed, it stays there, unfound, until its object is collected.
    TaskIndex holder = index;
    if (holder != null) {
      holder.remove(this);
    }
  }

  /** Has {@link AbandonedTasks} report it. Nothing can be recorded under a lock. */
  void abandon() {
    enqueue();
  }
}
