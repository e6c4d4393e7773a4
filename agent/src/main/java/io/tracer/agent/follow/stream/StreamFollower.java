package io.tracer.agent.follow.stream;

import io.tracer.agent.boot.StreamEvents;
import io.tracer.agent.follow.pending.Follower;
import io.tracer.agent.follow.pending.PendingTasks;
import io.tracer.agent.follow.subscriber.Emission;
import io.tracer.agent.record.Guarded;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.StateKey;
import io.tracer.agent.record.TaskFrame;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.jit.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Follows items through the queues of reactive streams. One drain loop passes on everybody's items,
 * and would take them all into the case that happened to start it.
 */
public final class StreamFollower extends Follower implements StreamEvents {
  private static final StateKey<Delivery> DELIVERY =
      new StateKey<Delivery>() {
        @Override
        protected Delivery create() {
          return new Delivery();
        }
      };

  private final SharedQueues queues;

  /** The state of a frame that is the work on a queue's items. */
  private static final class Delivery {
    @Nullable Senders from;
    @Nullable Shipment shipment;

    /** Whether an inner {@code poll} has just returned the item, and the drain loop's is next. */
    boolean isBeingPassedOn;

    boolean takesNextFrom(Object queue) {
      return from != null && shipment != null && from.refersTo(queue) && from.takesNextOf(shipment);
    }
  }

  public StreamFollower(Recorder recorder, PendingTasks pending, SharedQueues queues) {
    super(recorder, pending);
    this.queues = queues;
  }

  @Override
  public void offers(Object queue, Object item) {
    if (!queues.addQuietly(recorder.tasksIfAny(), queue)) {
      add(queue, item);
    }
  }

  @Override
  @Guarded
  public void refused(Object queue) {
    queues.withdraw(suspend(), queue);
  }

  @Override
  public void polled(Object queue, @Nullable Object item, int token) {
    TaskStack stack = recorder.tasksIfAny();
    Delivery open = stack == null || stack.token() <= token ? null : DELIVERY.peek(stack.top());
    if (open == null || item == null || !open.takesNextFrom(queue)) {
      polledOther(queue, item, token, open);
    }
  }

  /** Keeps all but the next item of one shipment out of the drain loop's compiled code. */
  @DontInline
  private void polledOther(
      Object queue, @Nullable Object item, int token, @Nullable Delivery open) {
    Senders senders = queues.find(queue);
    TaskStack stack = recorder.tasksIfAny();
    if (open == null) {
      if (senders != null && item != null) {
        turnTo(senders, item, token);
      } else if (item != null && stack != null) {
        Emission.noteUnknownItem(stack.top());
      }
    } else if (item != null && senders == null && open.isBeingPassedOn) {
      open.isBeingPassedOn = false;
    } else {
      turnTo(senders, item, token);
    }
  }

  @Override
  public void passesOn(Object queue, @Nullable Object item) {
    Senders senders = item == null ? null : queues.find(queue);
    if (senders == null) {
      return;
    }
    TaskStack stack = recorder.tasksIfAny();
    Delivery open = stack == null ? null : DELIVERY.peek(stack.top());
    if (open != null && open.takesNextFrom(queue)) {
      open.isBeingPassedOn = true;
    } else {
      turnTo(senders, item, 0);
    }
  }

  @Guarded
  private void add(Object queue, Object item) {
    queues.add(suspend(), queue, item, HandOffKind.STREAM_ITEMS, false);
  }

  /** Takes the token 0 from an inner {@code poll}, which can end only its own queue's last item. */
  @Guarded
  private void turnTo(@Nullable Senders senders, @Nullable Object item, int token) {
    TaskStack stack = suspend();
    Delivery last = DELIVERY.peek(stack.top());
    stack.endDownTo(token == 0 && last != null && last.from == senders ? stack.token() - 1 : token);
    if (senders == null || item == null) {
      if (item != null) {
        Emission.noteUnknownItem(stack.top());
      }
      return;
    }
    TaskFrame loop = stack.top();
    Shipment shipment = senders.take(item, stack);
    if (shipment == null) {
      stack.beginForNobody();
    } else {
      if (!shipment.isFromCurrentCall(stack)) {
        stack.begin(shipment.task);
      }
      shipment.task.release(stack);
    }
    if (stack.top() != loop) {
      Delivery begun = DELIVERY.of(stack.top());
      begun.from = senders;
      begun.shipment = shipment;
      begun.isBeingPassedOn = token == 0;
      if (stack.hasOwner()) {
        Emission.begin(stack.top());
      }
    }
  }
}
