package io.tracer.agent.follow.item;

import io.tracer.agent.follow.pending.PendingTask;
import io.tracer.agent.record.Requester;
import io.tracer.agent.record.TaskFrame;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.buffer.RunKind;
import org.jspecify.annotations.Nullable;

/** Begins and ends the work on an item, which lasts until its taker comes back to the queue. */
public final class ItemWork {
  private final Items items;
  private final ResultFetching results;

  /**
   * Until then, a call of {@code run} cannot end an item. A thread needs only see its own write.
   */
  public boolean hasServedRunnables;

  ItemWork(Items items, ResultFetching results) {
    this.items = items;
    this.results = results;
  }

  /**
   * If the thread works on this very item, returns the token of that work, which ends with its run.
   */
  public static int tokenOfWorkOn(TaskStack stack, Runnable task) {
    QueueUse use = QueueUse.in(stack.top());
    return use != null && use.runnable != 0 && use.runnable == System.identityHashCode(task)
        ? stack.token() - 1
        : 0;
  }

  /**
   * Tells whether the thread works on an item of this queue, and is not yet known as its worker.
   */
  public static boolean isUnproven(TaskStack stack, int place) {
    int token = tokenOfItemFrom(stack, place);
    QueueUse ofTaker = token == 0 ? null : QueueUse.in(stack.frame(token - 1));
    return ofTaker != null && !ofTaker.evidence.isWorker();
  }

  /** The thread asks a queue for an item. Returns whether it has done nothing with the last. */
  public static boolean comesBack(TaskStack stack, int place) {
    int token = tokenOfItemFrom(stack, place);
    if (token == 0) {
      return false;
    }
    QueueUse ofItem = QueueUse.KEY.of(stack.frame(token));
    boolean wasIdle = ofItem.beganAt == stack.position();
    TaskFrame taker = stack.frame(token - 1);
    stack.endDownTo(token);
    QueueUse.KEY.of(taker).evidence.comesBack(stack, taker.requester, place, !wasIdle);
    return wasIdle;
  }

  /** Takes null if the queue gave nothing. */
  public void taken(TaskStack stack, @Nullable Object item, int place, boolean mayHaveWaited) {
    // Items that follow each other with no work between them are collected for a batch.
    boolean isBatch = comesBack(stack, place) && !mayHaveWaited;
    serve(stack, item, place, isBatch);
  }

  public void takenAtOnce(TaskStack stack, Object[] all, int place) {
    comesBack(stack, place);
    for (Object item : all) {
      serve(stack, item, place, true);
    }
  }

  /** Returns 0 if the thread works on no item of this queue. */
  static int tokenOfItemFrom(TaskStack stack, int place) {
    for (int token = stack.token() - 1; token > 0; token--) {
      QueueUse use = QueueUse.in(stack.frame(token));
      if (use == null || use.itemOf < 0) {
        return 0;
      }
      if (use.itemOf == place) {
        return token;
      }
    }
    return 0;
  }

  /**
   * Nothing shows which work on a batch is for which item. So each of its items gets an empty run,
   * which tells the converter to take the worker out of its starter's case.
   */
  private void serve(TaskStack stack, @Nullable Object item, int place, boolean isBatch) {
    TaskFrame taker = stack.top();
    QueueUse use = QueueUse.KEY.of(taker);
    use.noteTaken(item, place);
    PendingTask put = item == null ? null : items.take(item, place);
    if (item == null || put == null) {
      return;
    }
    if (use.borrows || taker.isTurnOfRequest() || results.applies(stack, item, put)) {
      put.letGo(stack);
      return;
    }
    if (use.served++ == 0 && items.wakeUps.isNextTurn(taker, place)) {
      use.evidence.prove(stack);
    }
    Requester worksFor = use.evidence.takes(stack, taker.requester, put.number, put.requester);
    int token = stack.begin(put.number, put.since, true, RunKind.ONLY_AND_SHOWN, worksFor);
    if (isBatch) {
      stack.endDownTo(token);
      use.evidence.comesBack(stack, taker.requester, place, use.served > 1);
    } else if (stack.top() != taker) {
      QueueUse ofItem = QueueUse.KEY.of(stack.top());
      ofItem.itemOf = place;
      ofItem.isForSender = worksFor == put.requester;
      if (item instanceof Runnable) {
        ofItem.runnable = use.lastItem;
        hasServedRunnables = true;
      }
      ofItem.beganAt = stack.position();
    }
  }
}
