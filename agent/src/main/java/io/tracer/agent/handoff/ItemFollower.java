package io.tracer.agent.handoff;

import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.TaskFrame;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.buffer.RunKind;
import io.tracer.model.internal.format.HandOffKind;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * Follows items through the JDK's queues, and messages through those of libraries. A worker's task
 * lasts from one item to the next. Such queues also hold pooled objects and results, whose takers
 * go on with their own work, so most rules here tell the two apart.
 */
final class ItemFollower {
  private final AbandonedTasks abandoned;
  private final StripedTaskIndex pending;

  private final Recorder recorder;

  /**
   * Until then, a call of {@code run} cannot end an item. A thread needs only see its own write.
   */
  boolean hasServedRunnables;

  ItemFollower(AbandonedTasks abandoned, TaskBudget budget, Recorder recorder) {
    this.recorder = recorder;
    this.abandoned = abandoned;
    this.pending = new StripedTaskIndex(budget);
  }

  boolean isIdle() {
    return pending.isEmpty();
  }

  /** Libraries keep their pools of buffers in queues too, and those are no work for anybody. */
  boolean isApplications(Object item) {
    Class<?> type = item.getClass();
    return type.getClassLoader() == null
        ? item instanceof Number || item instanceof String || item instanceof int[]
        : recorder.isOwn(type);
  }

  void put(TaskStack stack, Object item, int place) {
    PendingTask added =
        givesBack(stack, item, place) ? null : post(stack, item, place, HandOffKind.ITEM);
    if (added != null) {
      QueueUse use = QueueUse.of(stack.top());
      PendingTask previous = use.lastPut;
      use.lastPut = added;
      if (previous != null && previous.place == place && !previous.over) {
        previous.doubtful = true;
        added.doubtful = true; // This may be how a pool is filled.
      }
    }
  }

  @Nullable PendingTask post(TaskStack stack, Object item, int place, HandOffKind kind) {
    return stack.hasOwner() ? add(stack, item, place, kind) : null;
  }

  PendingTask add(TaskStack stack, Object item, int place, HandOffKind kind) {
    PendingTask added = PendingTask.handOff(stack, item, place, kind, abandoned);
    added.queued = true;
    pending.of(item).add(item, added);
    abandoned.dropSome(stack);
    return added;
  }

  /** A message that is not known is nobody's, whoever has woken its queue. */
  int deliver(TaskStack stack, Object message, int place) {
    PendingTask posted = pending.takeOldest(message, place);
    return posted == null ? stack.beginForNobody() : posted.run(stack);
  }

  void withdraw(TaskStack stack, Object item, int place) {
    PendingTask gone =
        pending.isEmpty() ? null : pending.of(item).takeNewest(item, place, stack.thread);
    if (gone != null) {
      stack.drop(gone.number);
    }
  }

  @Nullable PendingTask take(Object item, int place) {
    return pending.takeOldest(item, place);
  }

  /**
   * If the thread works on this very item, returns the token of that work, which ends with its run.
   */
  static int workOn(TaskStack stack, Object task) {
    QueueUse use = (QueueUse) stack.top().queueUse;
    return use != null && use.runnable != 0 && use.runnable == System.identityHashCode(task)
        ? stack.token() - 1
        : 0;
  }

  /** A pool's worker has no frame for a task of nobody's, so its own starts anew with each. */
  void forgetUse(TaskStack stack) {
    stack.frame(0).queueUse = null;
    stack.frame(0).hasGiven = false;
  }

  /** Takes null if the queue gave nothing. */
  void taken(TaskStack stack, @Nullable Object item, int place, boolean mayHaveWaited) {
    // Items that follow each other with no work between them are collected for a batch.
    boolean isBatch = endItem(stack, place) && !mayHaveWaited;
    serve(stack, item, place, isBatch);
  }

  void takenAtOnce(TaskStack stack, @Nullable Object items, int place) {
    endItem(stack, place);
    // Reading any other collection could run the application's code.
    if (items != null && items.getClass().getClassLoader() == null && !pending.isEmpty()) {
      for (Object item : ((Collection<?>) items).toArray()) {
        serve(stack, item, place, true);
      }
    }
  }

  private void serve(TaskStack stack, @Nullable Object item, int place, boolean isBatch) {
    TaskFrame taker = stack.top();
    QueueUse use = QueueUse.of(taker);
    use.lastItem = System.identityHashCode(item);
    use.takenFrom.add(place);
    PendingTask put = item == null ? null : pending.takeOldest(item, place);
    if (item == null || put == null) {
      return;
    }
    if (use.borrows
        || taker.shared != null
        || collectsResults(stack, put)
        || fetchesResult(use, item, place)) {
      stack.drop(put.number);
      return;
    }
    boolean isInDoubt =
        use.served++ == 0
            && !taker.isThread
            && taker.request != null
            && taker.request.isAwaited()
            && put.request != taker.request
            && (put.doubtful || !isApplications(item));
    int token;
    if (isInDoubt) {
      // A request's task may be a worker that it has started, or may be borrowing.
      stack.drop(put.number);
      token = put.request == null || use.itemOf >= 0 ? 0 : stack.beginForNobody();
    } else {
      token = stack.begin(put.number, put.since, true, RunKind.ONLY_AND_SHOWN, put.request);
    }
    if (isBatch) {
      stack.endDownTo(token);
    } else if (stack.top() != taker) {
      QueueUse ofItem = QueueUse.of(stack.top());
      ofItem.itemOf = place;
      if (item instanceof Runnable) {
        ofItem.runnable = use.lastItem;
        hasServedRunnables = true;
      }
      ofItem.beganAt = stack.position();
    }
  }

  /** A thread such as {@code main} that has handed off work is waiting for its results. */
  private static boolean collectsResults(TaskStack stack, PendingTask put) {
    return stack.top() == stack.frame(0) && stack.top().hasGiven && put.request == null;
  }

  /** A library that own code has called may wait for a result, as a client waits for its answer. */
  private boolean fetchesResult(QueueUse use, Object item, int place) {
    if (!use.ofResults.has(place) && use.knownToServe != place && !isApplications(item)) {
      if (isInLibraryForOwnCode()) {
        use.ofResults.add(place);
      } else {
        use.knownToServe = place;
      }
    }
    return use.ofResults.has(place);
  }

  private boolean isInLibraryForOwnCode() {
    boolean inLibrary = false;
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      String type = frame.getClassName();
      if (recorder.ownPackages.contains(type)) {
        return inLibrary;
      }
      inLibrary |=
          !type.startsWith("io.tracer.agent.")
              && !type.startsWith("java.lang.")
              && !type.startsWith("java.util.");
    }
    return false;
  }

  /** Ends the work on the queue's last item. Returns whether nothing was recorded in it. */
  private static boolean endItem(TaskStack stack, int place) {
    for (int token = stack.token() - 1; token > 0; token--) {
      QueueUse use = (QueueUse) stack.frame(token).queueUse;
      if (use == null || use.itemOf < 0) {
        return false;
      }
      if (use.itemOf == place) {
        boolean wasEmpty = use.beganAt == stack.position();
        stack.endDownTo(token);
        return wasEmpty;
      }
    }
    return false;
  }

  /** What is put where it was taken from is given back, unless a worker queues further work. */
  static boolean givesBack(TaskStack stack, Object item, int place) {
    for (int token = stack.token() - 1; token >= 0; token--) {
      QueueUse use = (QueueUse) stack.frame(token).queueUse;
      if (use != null && use.takenFrom.has(place)) {
        boolean isSame = use.lastItem == 0 || use.lastItem == System.identityHashCode(item);
        if (isSame && use.served <= 1) {
          use.borrows = true;
          endItem(stack, place);
        }
        return isSame || !stack.frame(token).isThread;
      }
    }
    return false;
  }
}
