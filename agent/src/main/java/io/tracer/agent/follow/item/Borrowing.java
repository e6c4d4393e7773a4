package io.tracer.agent.follow.item;

import io.tracer.agent.record.TaskStack;

/**
 * A pool of connections is a queue too. Its user would land in the case of whoever used the
 * connection last. So what is put where it was taken from is given back, and is no work.
 */
public final class Borrowing {
  private Borrowing() {}

  /** Call for each item that is put. A worker's thread may also queue further work for itself. */
  public static boolean givesBack(TaskStack stack, Object item, int place) {
    for (int token = stack.token() - 1; token >= 0; token--) {
      QueueUse use = QueueUse.in(stack.frame(token));
      if (use != null && use.takenFrom.has(place)) {
        boolean isSame = use.lastItem == 0 || use.lastItem == System.identityHashCode(item);
        if (isSame && use.served <= 1) {
          use.borrows = true;
          stack.endDownTo(ItemWork.tokenOfItemFrom(stack, place));
        }
        return isSame || !stack.frame(token).isThread;
      }
    }
    return false;
  }

  /** Notes that the thread has taken a spare object, which it may give back. */
  public static void takes(TaskStack stack, Object item, int place) {
    QueueUse.KEY.of(stack.top()).noteTaken(item, place);
  }
}
