package io.tracer.agent.follow.item;

import io.tracer.agent.follow.pending.PendingTask;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.facts.PackageTrees;

/**
 * Results come back through queues too. Whoever waits for one goes on with its own work, and would
 * land in the case of the task that made the result.
 */
public final class ResultFetching {
  private final PackageTrees ownPackages;
  private final Items items;

  ResultFetching(PackageTrees ownPackages, Items items) {
    this.ownPackages = ownPackages;
    this.items = items;
  }

  /** A task that makes a queue does so to get answers through it. */
  public static void built(TaskStack stack, int place) {
    QueueUse.KEY.of(stack.top()).ofResults.add(place);
  }

  boolean applies(TaskStack stack, Object item, PendingTask put) {
    return collectsWhatItHandedOff(stack, put)
        || readsResultQueue(QueueUse.KEY.of(stack.top()), item, put.place);
  }

  /** A thread such as {@code main} that has handed off work is waiting for its results. */
  private static boolean collectsWhatItHandedOff(TaskStack stack, PendingTask put) {
    boolean isOfRequest = put.requester != null && put.requester.request() != null;
    return stack.top() == stack.frame(0) && stack.top().hasGiven && !isOfRequest;
  }

  /** A library that own code has called may wait for a result, as a client waits for its answer. */
  private boolean readsResultQueue(QueueUse use, Object item, int place) {
    if (!use.ofResults.has(place) && use.knownToServe != place && !items.isApplications(item)) {
      if (isInLibraryForOwnCode(new Throwable().getStackTrace())) {
        use.ofResults.add(place);
      } else {
        use.knownToServe = place;
      }
    }
    return use.ofResults.has(place);
  }

  boolean isInLibraryForOwnCode(StackTraceElement[] innermostFirst) {
    boolean inLibrary = false;
    for (StackTraceElement frame : innermostFirst) {
      String type = frame.getClassName();
      if (ownPackages.contains(type)) {
        return inLibrary;
      }
      inLibrary |=
          !type.startsWith("io.tracer.agent.")
              && !type.startsWith("java.lang.")
              && !type.startsWith("java.util.");
    }
    return false;
  }
}
