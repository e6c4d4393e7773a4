package io.tracer.agent.follow.callback;

import io.tracer.agent.follow.pending.AbandonedTasks;
import io.tracer.agent.follow.pending.PendingTask;
import io.tracer.agent.record.Requester;
import io.tracer.agent.record.TaskDrops;
import io.tracer.agent.record.buffer.Records;
import org.jspecify.annotations.Nullable;

/** The givings of one callback object that may still matter, oldest first. */
final class Givings extends PendingTask {
  static final int PLACE = 0;

  /** A handler of errors is given all the time, and hardly ever fired. */
  static final int MAX_KEPT = 128;

  private final CallbackClass type;
  private Giving oldest;
  private @Nullable RivalGivers rivals;

  Givings(Object callback, CallbackClass type, Giving first, AbandonedTasks abandoned) {
    super(callback, PLACE, first.task.number, first.task.since, 0, abandoned);
    this.type = type;
    this.oldest = first;
  }

  void add(Giving added, TaskDrops drops) {
    long[] dropped;
    synchronized (this) {
      int count = 0;
      Giving newest = oldest;
      for (Giving each = oldest; each != null; each = each.next) {
        newest = each;
        count++;
      }
      newest.next = added;
      since = added.task.since;
      dropped = dropSpent(count, added);
    }
    for (long task : dropped) {
      drops.drop(task);
    }
  }

  synchronized Verdict judge(Firing firing) {
    if (oldest.next == null && !oldest.isInDoubt && !oldest.isContested) {
      return SoleGiver.judge(oldest, firing);
    }
    if (rivals == null) {
      rivals = new RivalGivers();
    }
    return rivals.judge(oldest, firing);
  }

  /** Tells whether a firing could be taken out of this requester's work, and into another's. */
  synchronized boolean mayTakeFrom(@Nullable Requester firer) {
    boolean hasOthers = false;
    for (Giving each = oldest; each != null && firer != null; each = each.next) {
      if (each.hasRequester(firer)) {
        return false;
      }
      hasOthers |= each.task.requester != null && !each.isShared;
    }
    return hasOthers;
  }

  @Override
  public void letGo(TaskDrops drops) {
    for (Giving each = oldest; each != null; each = each.next) {
      drops.drop(each.task.number);
    }
  }

  /** Only a request, test or job that still waits for a firing loses anything. */
  @Override
  protected long forget() {
    for (Giving each = oldest; each != null; each = each.next) {
      if (each.awaitsFiring() && each.task.requester != null) {
        type.hasForgotten = true;
        return each.task.number;
      }
    }
    return Records.NOBODYS_TASK;
  }

  /** Returns their tasks, and nobody's for those that it keeps. */
  private long[] dropSpent(int count, Giving added) {
    long[] dropped = new long[count];
    Giving kept = null;
    int at = 0;
    for (Giving each = oldest; each != added && each != null; each = each.next, at++) {
      Giving later = each.next == null ? added : each.next;
      if (!each.isSpent() && count - at < MAX_KEPT) {
        kept = each;
        continue;
      }
      dropped[at] = each.task.number;
      added.isInDoubt |= each.awaitsFiring();
      if (kept == null) {
        oldest = later;
      } else {
        kept.next = later;
      }
    }
    return dropped;
  }
}
