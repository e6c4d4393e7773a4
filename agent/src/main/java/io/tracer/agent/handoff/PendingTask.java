package io.tracer.agent.handoff;

import io.tracer.agent.record.SharedTask;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.buffer.RunKind;
import io.tracer.model.internal.format.HandOffKind;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** One hand-off of a task object, which it does not keep alive. */
final class PendingTask extends WeakReference<Object> {
  /** With its share of an index. */
  static final int BYTES = 104;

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

  /**
   * For a task: whether its pool has probably discarded it, though a worker may have been quicker.
   * For an item: whether it is one of several that were put at once.
   */
  boolean doubtful;

  /** Set once it will not run again. It may stay linked for a while, but is no longer found. */
  boolean over;

  /** The request that it works for, if any. */
  @Nullable SharedTask request;

  /** For a callback or a request's key: the task that it holds until it is over. */
  @Nullable SharedTask held;

  /** For a {@code Runnable}: stands for the executor and the method that it was given to. */
  int executor;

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

  /** Hands the object off for whoever the thread works for. */
  static PendingTask handOff(
      TaskStack stack, Object task, int place, HandOffKind kind, AbandonedTasks abandoned) {
    long number = stack.handOff(kind);
    PendingTask added =
        new PendingTask(task, place, number, stack.handedOffAt, stack.thread, abandoned);
    added.request = stack.request();
    return added;
  }

  /** Returns the same hand-off for another object or place. */
  PendingTask movedTo(TaskStack stack, Object task, int newPlace, AbandonedTasks abandoned) {
    PendingTask moved = new PendingTask(task, newPlace, number, since, stack.thread, abandoned);
    moved.request = request;
    return moved;
  }

  /** Call once, when it will not run. Returns the number of the task that is over with it. */
  long letGo() {
    return held == null ? number : held.release();
  }

  boolean isOf(Object task, int place) {
    return get() == task && this.place == place && !over;
  }

  /** Begins a run, and returns the token that ends it. */
  int run(TaskStack stack) {
    return stack.begin(
        number, since, queued, repeats ? RunKind.ONE_OF_MANY : RunKind.ONLY, request);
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

  /** Does the same where two threads may try at once. Returns true to the one that was first. */
  boolean finishOnce() {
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
  void abandon() {
    enqueue();
  }
}
