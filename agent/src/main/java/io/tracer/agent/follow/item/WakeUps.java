package io.tracer.agent.follow.item;

import io.tracer.agent.follow.pending.PendingTask;
import io.tracer.agent.record.StateKey;
import io.tracer.agent.record.TaskFrame;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.buffer.Records;
import org.jspecify.annotations.Nullable;

/**
 * Tells an actor's mailbox from a list of spare objects. Both are queues that never block. Whoever
 * appends an item and then starts a task is waking the loop that serves a mailbox.
 */
public final class WakeUps {
  private static final int SLOTS = 1024;

  private static final StateKey<LastAppended> LAST_APPENDED =
      new StateKey<LastAppended>() {
        @Override
        protected LastAppended create() {
          return new LastAppended();
        }
      };

  // By their queues' places. Threads may miss each other's entries.
  private final int[] mailboxes = new int[SLOTS];
  private final long[] nextTurns = new long[SLOTS];

  private static final class LastAppended {
    @Nullable PendingTask item;
  }

  public void appended(TaskStack stack, PendingTask item) {
    LAST_APPENDED.of(stack).item = item;
  }

  /** Takes the new task, if it has a hand-off of its own. */
  public void taskStarted(TaskStack stack, @Nullable PendingTask task) {
    LastAppended last = LAST_APPENDED.peek(stack);
    PendingTask appended = last == null ? null : last.item;
    if (last != null && appended != null) {
      last.item = null;
      if (!appended.isOver()) {
        mailboxes[appended.place % SLOTS] = appended.place;
      }
    }
    QueueUse use = QueueUse.in(stack.top());
    if (task != null && use != null && use.isForSender) {
      nextTurns[use.itemOf % SLOTS] = task.number;
    }
  }

  /** One poll of a queue that is no mailbox is more likely a loan. A second shows a loop. */
  public boolean isServedBy(TaskStack stack, int place) {
    return isMailbox(place) || hasPolled(stack, place);
  }

  /** Whoever has polled a queue that is no mailbox, and appends to it, returns a spare object. */
  public boolean isWorkFor(TaskStack stack, int place) {
    return isMailbox(place) || !hasPolled(stack, place);
  }

  /** Some loops take one item, and leave the next to a task that they start. */
  boolean isNextTurn(TaskFrame taker, int place) {
    return taker.task > Records.NOBODYS_TASK && nextTurns[place % SLOTS] == taker.task;
  }

  private static boolean hasPolled(TaskStack stack, int place) {
    for (int token = stack.token() - 1; token >= 0; token--) {
      QueueUse use = QueueUse.in(stack.frame(token));
      if (use != null && use.takenFrom.has(place)) {
        return true;
      }
      if (use == null || use.itemOf < 0) {
        return false;
      }
    }
    return false;
  }

  public boolean isMailbox(int place) {
    return mailboxes[place % SLOTS] == place;
  }
}
