package io.tracer.agent.follow.subscriber;

import io.tracer.agent.record.SharedTask;
import io.tracer.agent.record.StateKey;
import io.tracer.agent.record.TaskFrame;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.TaskFact;

/**
 * One subscriber may serve a stream that all requests feed. All their items would land in the case
 * that happened to subscribe. So an item stays with its sender, unless a request has subscribed
 * only to wait for items, and still does.
 */
public final class Emission {
  private static final StateKey<Emission> KEY =
      new StateKey<Emission>() {
        @Override
        protected Emission create() {
          return new Emission();
        }
      };

  /** Above 0 while the task gives an item to the subscribers of a stream. */
  private int depth;

  private boolean hasUnknownItem;

  private Emission() {}

  /** Returns what {@link #end} needs, which is never 0. */
  public static int begin(TaskFrame sender) {
    return ++KEY.of(sender).depth;
  }

  static void end(TaskFrame sender, int begun) {
    Emission emission = KEY.peek(sender);
    if (emission != null) {
      emission.depth = begun - 1;
    }
  }

  static boolean isUnderWay(TaskFrame frame) {
    Emission emission = KEY.peek(frame);
    return emission != null && emission.depth > 0;
  }

  /** A drain loop in this task has got an item whose sender is unknown. */
  public static void noteUnknownItem(TaskFrame drain) {
    KEY.of(drain).hasUnknownItem = true;
  }

  /** Tells whether a drain loop in this task may be passing on anybody's items. */
  static boolean mayBeAnybodys(TaskFrame frame) {
    Emission emission = KEY.peek(frame);
    return emission != null
        && emission.hasUnknownItem
        && emission.depth == 0
        && !frame.isTurnOfRequest();
  }

  static boolean keepsItem(TaskStack stack, SharedTask subscription) {
    TaskFrame sender = stack.top();
    if (subscription.isForOneItem) {
      return false;
    }
    if (!isUnderWay(sender)) {
      // An item may go on in a stream that was made for it, and come back from there.
      Emission emission = KEY.peek(sender);
      return subscription.servesSenders
          && sender.shared != null
          && sender.shared.isForOneItem
          && (emission == null || !emission.hasUnknownItem);
    }
    if (subscription.requester != null && subscription.requester == sender.requester) {
      if (!subscription.servesSenders && subscription.hasTakenItems) {
        stack.tell(subscription.number, TaskFact.SHARED);
      }
      subscription.servesSenders = true; // Whoever feeds its own subscription is not just waiting.
    }
    boolean keeps = subscription.servesSenders || !subscription.isAwaited();
    subscription.servesSenders |= keeps && sender.worksForRequest();
    subscription.hasTakenItems |= !keeps;
    return keeps;
  }
}
