package io.tracer.agent.follow.stream;

import io.tracer.agent.follow.pending.WeakIdentityTable;
import io.tracer.agent.record.TaskDrops;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.buffer.Heap;
import io.tracer.model.internal.format.HandOffKind;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Who has sent the items that are in one queue, oldest first. Two threads may get into the queue in
 * another order than they get here, and a queue may drop items. So an item is first sought by its
 * identity, and only the later items of one {@link Shipment} go by their order.
 */
public final class Senders extends WeakIdentityTable.Entry {
  /** A shipment that this many later ones have overtaken was dropped. */
  private static final int MAX_OVERTAKING = 256;

  /**
   * Of all queues together, at about 100 bytes each. A queue's newest weighs less than the queue.
   */
  private static final int MAX_SHIPMENTS = Heap.entriesInShare(32, 100);

  private final AtomicInteger allShipments;
  private @Nullable Shipment oldest;
  private @Nullable Shipment newest;

  /** The newest, as long as all that wait are from its thread, and so in the queue's own order. */
  private volatile @Nullable Shipment growing;

  /** The newest that is not from the newest's thread, as long as it has items waiting. */
  private @Nullable Shipment lastOfOtherThread;

  private boolean mayDrop;

  Senders(Object queue, AtomicInteger allShipments) {
    super(queue);
    this.allShipments = allShipments;
  }

  /** Counts the item, and returns true, if the same call has sent the last. It records nothing. */
  boolean addsToLast(TaskStack stack) {
    Shipment last = growing;
    if (last == null || !last.isFromCurrentCall(stack)) {
      return false;
    }
    last.sent++;
    return true;
  }

  /** Returns false if there is no memory for it, so that its work will be nobody's. */
  boolean add(TaskStack stack, Object item, HandOffKind kind, boolean queueMayDrop) {
    if (oldest != newest && allShipments.get() >= MAX_SHIPMENTS) {
      growing = null;
      stack.forget(stack.handOff(kind));
      return false;
    }
    Shipment added = new Shipment(stack, stack.handOffShared(kind), item);

    Shipment spent;
    synchronized (this) {
      spent = oldest != null && oldest == newest && oldest.taken >= oldest.sent ? oldest : null;
      Shipment last = spent == null ? newest : null;
      lastOfOtherThread = last != null && last.thread != added.thread ? last : lastOfOtherThread;
      if (lastOfOtherThread != null && lastOfOtherThread.taken >= lastOfOtherThread.sent) {
        lastOfOtherThread = null;
      }
      boolean isInOrder = lastOfOtherThread == null;
      if (last == null) {
        oldest = added;
      } else {
        last.next = added;
        allShipments.incrementAndGet();
      }
      newest = added;
      mayDrop = queueMayDrop;
      growing = isInOrder && !queueMayDrop ? added : null;
    }
    release(spent, null, stack);
    return true;
  }

  /** Takes back the item that this thread has added last. */
  synchronized void withdraw(TaskStack stack) {
    Shipment own = null;
    for (Shipment each = oldest; each != null; each = each.next) {
      own = each.thread == stack.thread ? each : own;
    }
    if (own != null && own.sent > own.taken && --own.sent == 0) {
      growing = null; // Its first item is gone, so it could not be found.
    }
  }

  /**
   * Counts the item, and returns true, if it must be the next of this shipment. It records nothing.
   */
  boolean takesNextOf(Shipment current) {
    if (current.taken >= current.sent || (growing == null && current.next != null)) {
      return false;
    }
    current.taken++;
    return true;
  }

  /** Returns null if the item's sender is unknown. Otherwise the caller gets a hold on the task. */
  public @Nullable Shipment take(Object item, TaskDrops drops) {
    Shipment found;
    Shipment spent;
    Shipment kept;
    synchronized (this) {
      found = find(System.identityHashCode(item));
      if (found != null) {
        found.taken++;
        found.task.hold();
      }
      spent = oldest;
      while (oldest != null && oldest != newest && oldest.taken >= oldest.sent) {
        oldest = oldest.next;
      }
      kept = oldest;
    }
    release(spent, kept, drops);
    return found;
  }

  @Override
  protected void letGo(TaskDrops drops) {
    release(oldest, null, drops);
  }

  private @Nullable Shipment find(int item) {
    Shipment begun = null;
    int passed = 0;
    for (Shipment each = oldest; each != null; each = each.next, passed++) {
      if (each.taken == 0 && each.sent > 0 && each.firstItem == item) {
        writeOffOldest(passed - MAX_OVERTAKING);
        return mayDrop && writeOffEquals(each) ? null : each;
      }
      begun = begun == null && each.taken > 0 && each.taken < each.sent ? each : begun;
      if (begun != null && (passed > MAX_OVERTAKING || growing != null)) {
        break; // As long as a shipment is growing, nothing can have overtaken.
      }
    }
    return begun;
  }

  private void writeOffOldest(int count) {
    Shipment each = oldest;
    for (int left = count; each != null && left > 0; left--, each = each.next) {
      each.taken = each.sent;
    }
  }

  /** If the same item was sent again, nobody knows which the queue has dropped. */
  private static boolean writeOffEquals(Shipment first) {
    for (Shipment each = first.next; each != null; each = each.next) {
      if (each.taken < each.sent && each.firstItem == first.firstItem) {
        each.taken = each.sent;
        first.taken = first.sent;
      }
    }
    return first.taken > 0;
  }

  private void release(@Nullable Shipment from, @Nullable Shipment upTo, TaskDrops drops) {
    for (Shipment each = from; each != null && each != upTo; each = each.next) {
      if (each.next != null) {
        allShipments.decrementAndGet();
      }
      each.task.release(drops);
    }
  }
}
