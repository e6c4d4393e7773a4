package io.tracer.agent.follow.item;

import io.tracer.agent.record.StateKey;
import io.tracer.agent.record.TaskFrame;
import org.jspecify.annotations.Nullable;

/** How one task uses queues, which shows whether it serves one, or borrows or fetches from it. */
final class QueueUse {
  static final StateKey<QueueUse> KEY =
      new StateKey<QueueUse>() {
        @Override
        protected QueueUse create() {
          return new QueueUse();
        }
      };

  // If the task is the work on an item.

  /** The place of that item's queue, or else -1. */
  int itemOf = -1;

  /** Where the thread's records stood when the work began. */
  long beganAt;

  /** The identity hash of the item if that is a {@code Runnable}, or else 0. */
  int runnable;

  /** Whether the work is for the item's sender, as far as the agent knows. */
  boolean isForSender;

  // If the task takes items.

  final RecentPlaces takenFrom = new RecentPlaces();

  /** The identity hash of the item that it took last, or 0 if it got none. */
  int lastItem;

  /** How many items it has taken that someone had handed off. */
  int served;

  /** See {@link Borrowing}. */
  boolean borrows;

  /** See {@link ResultFetching}. */
  final RecentPlaces ofResults = new RecentPlaces();

  int knownToServe = -1;

  final WorkerEvidence evidence = new WorkerEvidence();

  /** The last few queues of some kind. */
  static final class RecentPlaces {
    private int newest = -1;
    private int second = -1;
    private int third = -1;
    private int oldest = -1;

    void add(int place) {
      if (!has(place)) {
        oldest = third;
        third = second;
        second = newest;
        newest = place;
      }
    }

    boolean has(int place) {
      return place == newest || place == second || place == third || place == oldest;
    }
  }

  /** Returns null if the task has used no queue. */
  static @Nullable QueueUse in(TaskFrame frame) {
    return KEY.peek(frame);
  }

  void noteTaken(@Nullable Object item, int place) {
    lastItem = System.identityHashCode(item);
    takenFrom.add(place);
  }
}
