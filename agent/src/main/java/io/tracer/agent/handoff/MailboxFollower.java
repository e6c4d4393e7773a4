package io.tracer.agent.handoff;

import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.HandOffKind;
import org.jspecify.annotations.Nullable;

/** Follows the application's items through a queue that never blocks, if a loop serves that. */
final class MailboxFollower {
  private final ItemFollower items;
  private final RunnableFollower runnables;

  /** The places of some queues whose loops are woken. Threads may miss each other's entries. */
  private final int[] mailboxes = new int[1024];

  MailboxFollower(ItemFollower items, RunnableFollower runnables) {
    this.items = items;
    this.runnables = runnables;
  }

  /** Such a queue is also polled in passing, so a task from it lasts just its run. */
  void append(TaskStack stack, Object item, int place) {
    if (item instanceof Runnable) {
      items.add(stack, item, place, HandOffKind.POOL);
    } else if (stack.hasOwner() && (isMailbox(place) || !hasPolled(stack, place))) {
      LastSteps.of(stack).appended = items.add(stack, item, place, HandOffKind.ITEM);
    } else {
      ItemFollower.givesBack(stack, item, place);
    }
  }

  /** Takes null if the queue was empty. */
  void removedHead(TaskStack stack, @Nullable Object item, int place) {
    if (item instanceof Runnable) {
      PendingTask put = items.take(item, place);
      if (put != null) {
        runnables.adopt(stack, item, put);
      }
    } else if (item == null || isServedBy(stack, place)) {
      items.taken(stack, item, place, false);
    } else {
      QueueUse use = QueueUse.of(stack.top());
      use.takenFrom.add(place);
      use.lastItem = System.identityHashCode(item);
      PendingTask put = items.take(item, place);
      if (put != null) {
        stack.drop(put.number);
      }
    }
  }

  /** Whoever appends an item and then starts a task is waking the loop that serves the queue. */
  void startsTask(TaskStack stack) {
    LastSteps steps = LastSteps.of(stack);
    PendingTask appended = steps.appended;
    steps.appended = null;
    if (appended != null && !appended.over) {
      mailboxes[appended.place % mailboxes.length] = appended.place;
    }
  }

  /** One poll of any other queue is more likely a loan from a list of spare objects. */
  private boolean isServedBy(TaskStack stack, int place) {
    return isMailbox(place) || hasPolled(stack, place);
  }

  private static boolean hasPolled(TaskStack stack, int place) {
    for (int token = stack.token() - 1; token >= 0; token--) {
      QueueUse use = (QueueUse) stack.frame(token).queueUse;
      if (use != null && use.takenFrom.has(place)) {
        return true;
      }
      if (use == null || use.itemOf < 0) {
        return false;
      }
    }
    return false;
  }

  private boolean isMailbox(int place) {
    return mailboxes[place % mailboxes.length] == place;
  }
}
