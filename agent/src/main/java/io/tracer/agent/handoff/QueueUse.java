package io.tracer.agent.handoff;

import io.tracer.agent.record.TaskFrame;
import org.jspecify.annotations.Nullable;

/** How one task uses queues, which shows whether it serves one, or borrows or fetches from it. */
final class QueueUse {
  /** If the task is the work on an item: the place of that item's queue. Otherwise -1. */
  int itemOf = -1;

  /** For such a task, where the thread's records stood when it began. */
  long beganAt;

  /** For such a task, the identity hash of the item if that is a {@code Runnable}. Otherwise 0. */
  int runnable;

  /** The identity hash of the item that it took last, or 0 if it got none. */
  int lastItem;

  /** How many items it has taken that someone had handed off. */
  int served;

  /** Whether it has given an item back, as the user of a pool of connections does. */
  boolean borrows;

  @Nullable PendingTask lastPut;

  final RecentPlaces takenFrom = new RecentPlaces();

  /**
   * The queues from which it fetches results: those that it made, or that a library reads for it.
   */
  final RecentPlaces ofResults = new RecentPlaces();

  /** The queue that it was last found to serve. */
  int knownToServe = -1;

  /** The last few queues of some kind. */
  static final class RecentPlaces {
    private final int[] places = {-1, -1, -1, -1};
    private int next;

    void add(int place) {
      if (!has(place)) {
        places[next] = place;
        next = (next + 1) % places.length;
      }
    }

    boolean has(int place) {
      for (int each : places) {
        if (each == place) {
          return true;
        }
      }
      return false;
    }
  }

  static QueueUse of(TaskFrame frame) {
    QueueUse use = (QueueUse) frame.queueUse;
    if (use == null) {
      use = new QueueUse();
      frame.queueUse = use;
    }
    return use;
  }
}
