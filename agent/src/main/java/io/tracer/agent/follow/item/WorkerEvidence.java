package io.tracer.agent.follow.item;

import io.tracer.agent.record.Requester;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.TaskFact;
import org.jspecify.annotations.Nullable;

/**
 * Tells a worker from a task that takes an item in the course of its own work. A request may start
 * the worker that then serves everybody, and its task may also just take a voucher that another
 * request has left. At the first item the two look the same.
 *
 * <p>A worker comes back to its queue, and either its starter sends it work too, or it goes on
 * after its starter is over. Once that shows, the items so far get the fact {@code SERVED}. Without
 * it the converter leaves a task in the case that it has.
 */
public final class WorkerEvidence {
  private static final int MAX_UNPROVEN = 1024;
  private static final long[] NONE = {};

  private long[] unproven = NONE;
  private int count;
  private boolean cameBack;
  private boolean hasWorked;
  private boolean isFedByStarter;
  private boolean isWorker;
  private boolean servesOthers;

  /** The converter needs one served item in each run of the taker. */
  private boolean hasTold;

  public static void noteFed(@Nullable Requester sender, int place) {
    if (sender != null && sender.lastFed != place) {
      sender.lastFed = place;
    }
  }

  public boolean isWorker() {
    return isWorker;
  }

  /** Tells whether it has surely worked for another than its starter. */
  public boolean servesOthers() {
    return servesOthers;
  }

  /** A coroutine is resumed many times. */
  public void runsAgain() {
    hasTold = false;
  }

  /** The taker asks the queue of its last item for another. */
  public void comesBack(
      TaskStack stack, @Nullable Requester starter, int place, boolean afterWork) {
    cameBack = true;
    hasWorked |= afterWork;
    isFedByStarter |= starter != null && starter.lastFed == place;
    weigh(stack, starter);
  }

  /** Returns whom the work on the item is for, as far as is known now. */
  public @Nullable Requester takes(
      TaskStack stack, @Nullable Requester starter, long item, @Nullable Requester sender) {
    isFedByStarter |= starter != null && sender == starter;
    weigh(stack, starter);
    if (!isWorker) {
      remember(item);
      return starter == null ? sender : starter;
    }
    if (!hasTold) {
      stack.tell(item, TaskFact.SERVED);
      hasTold = true;
    }
    servesOthers |= sender != null && sender != starter;
    return sender;
  }

  void prove(TaskStack stack) {
    isWorker = true;
    for (; count > 0; count--) {
      stack.tell(unproven[count - 1], TaskFact.SERVED);
    }
    unproven = NONE;
  }

  private void weigh(TaskStack stack, @Nullable Requester starter) {
    if (!isWorker
        && cameBack
        && (starter == null || isFedByStarter || (hasWorked && starter.isOver))) {
      prove(stack);
    }
  }

  private void remember(long item) {
    if (count == unproven.length && count < MAX_UNPROVEN) {
      long[] more = new long[count == 0 ? 2 : 2 * count];
      System.arraycopy(unproven, 0, more, 0, count);
      unproven = more;
    }
    if (count < unproven.length && (count == 0 || unproven[count - 1] != item)) {
      unproven[count++] = item;
    }
  }
}
