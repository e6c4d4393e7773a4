package io.tracer.agent.follow.subscriber;

import static io.tracer.agent.follow.pending.PendingTask.placeOf;

import io.tracer.agent.boot.SubscriberEvents;
import io.tracer.agent.follow.pending.Follower;
import io.tracer.agent.follow.pending.HeldTask;
import io.tracer.agent.follow.pending.PendingTasks;
import io.tracer.agent.follow.pending.StripedTaskIndex;
import io.tracer.agent.follow.pending.TaskIndex;
import io.tracer.agent.record.Guarded;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.SharedTask;
import io.tracer.agent.record.TaskFrame;
import io.tracer.agent.record.TaskStack;
import org.jspecify.annotations.Nullable;

/**
 * Follows subscribers and listeners. Their signals belong to the call that registered them,
 * whichever thread has the data, and whoever has caused it to arrive. See {@link Emission} for the
 * exception.
 */
public final class SubscriberFollower extends Follower implements SubscriberEvents {
  private final StripedTaskIndex<HeldTask> registered;

  public SubscriberFollower(Recorder recorder, PendingTasks pending) {
    super(recorder, pending);
    this.registered = new StripedTaskIndex<>(pending.budget);
  }

  @Override
  @Guarded
  public void registered(@Nullable Object subscriber, @Nullable Object source) {
    TaskStack stack = suspend();
    if (subscriber == null) {
      return;
    }
    HeldTask earlier = registered.takeOldest(subscriber, placeOf(source));
    if (earlier != null) {
      earlier.letGo(stack);
    }
    if (stack.hasOwner()) {
      SharedTask task = stack.shareHandOff();
      task.isForOneItem |= Emission.isUnderWay(stack.top());
      registered
          .of(subscriber)
          .add(
              subscriber,
              new HeldTask(stack, subscriber, placeOf(source), task, pending.abandoned));
      pending.abandoned.dropSome(stack);
    }
  }

  @Override
  @Guarded
  public int signalled(@Nullable Object subscriber, @Nullable Object source, boolean isLast) {
    TaskStack stack = suspend();
    if (subscriber == null || registered.isEmpty()) {
      return beginForUnknown(stack);
    }
    TaskIndex<HeldTask> index = registered.of(subscriber);
    int place = placeOf(source);
    HeldTask known = isLast ? index.takeOldest(subscriber, place) : index.oldest(subscriber, place);
    SharedTask task = known == null ? null : known.task();
    int token = task == null ? beginForUnknown(stack) : 0;
    if (task != null && !stays(stack, task)) {
      // An item whose sender is unknown is not the work of the request that happened to subscribe.
      token =
          task.servesSenders && task.requester != null ? stack.beginForNobody() : stack.begin(task);
    }
    if (isLast && known != null) {
      known.letGo(stack);
    }
    return token;
  }

  @Override
  @Guarded
  public int emitting() {
    TaskStack stack = suspend();
    return stack.hasOwner() ? Emission.begin(stack.top()) : 0;
  }

  @Override
  public void emitted(int outer) {
    TaskStack stack = outer == 0 ? null : recorder.tasksIfAny();
    if (stack != null) {
      Emission.end(stack.top(), outer);
    }
  }

  /** One that subscribed outside all triggers, or before the agent attached, has no task. */
  private static int beginForUnknown(TaskStack stack) {
    return Emission.mayBeAnybodys(stack.top()) ? stack.beginForNobody() : 0;
  }

  private static boolean stays(TaskStack stack, SharedTask task) {
    TaskFrame frame = stack.top();
    return task == frame.shared
        || (frame.requester != null && task == frame.requester.request())
        || task == stack.justShared()
        || Emission.keepsItem(stack, task);
  }
}
