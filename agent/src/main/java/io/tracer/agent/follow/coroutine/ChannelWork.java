package io.tracer.agent.follow.coroutine;

import static io.tracer.agent.follow.pending.PendingTask.placeOf;

import io.tracer.agent.follow.item.WorkerEvidence;
import io.tracer.agent.follow.stream.Senders;
import io.tracer.agent.follow.stream.SharedQueues;
import io.tracer.agent.follow.stream.Shipment;
import io.tracer.agent.record.SharedTask;
import io.tracer.agent.record.TaskDrops;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.HandOffKind;
import org.jspecify.annotations.Nullable;

/** Begins and ends a coroutine's work on the items of channels, which outlasts its suspensions. */
final class ChannelWork {
  private final SharedQueues channels;

  ChannelWork(SharedQueues channels) {
    this.channels = channels;
  }

  /** Call when the task of one of the coroutine's calls has just begun. */
  void resume(TaskStack stack, Resumption loop, Coroutine coroutine) {
    Object result = loop.result;
    loop.result = null;
    loop.starter = stack.top().requester;
    loop.itemToken = 0;
    coroutine.evidence.runsAgain();
    if (coroutine.evidence.servesOthers()) {
      stack.beginForNobody(); // Between items it no longer works for its starter.
    }
    if (coroutine.item != null) {
      loop.itemToken = stack.begin(coroutine.item, coroutine.itemRequester);
    }
    Object channel = coroutine.awaitedChannel == null ? null : coroutine.awaitedChannel.get();
    if (channel != null) {
      receive(stack, loop, channel, result);
    }
  }

  /** An item that goes back where it was taken from was borrowed, and is nobody's. */
  void send(
      TaskStack stack, @Nullable Resumption loop, Object channel, Object item, boolean mayDrop) {
    Coroutine sender = loop == null ? null : loop.coroutine;
    if (loop != null && sender != null && givesBack(sender, channel, item)) {
      endItem(stack, loop, sender);
      sender.lastChannel = -1;
      return;
    }
    WorkerEvidence.noteFed(stack.requester(), placeOf(channel));
    channels.add(stack, channel, item, HandOffKind.CHANNEL_ITEMS, mayDrop);
  }

  /** Outside a coroutine there is no telling when the work on an item ends, so none begins. */
  void receive(TaskStack stack, @Nullable Resumption loop, Object channel, @Nullable Object item) {
    Coroutine taker = loop == null ? null : loop.coroutine;
    if (taker != null) {
      taker.awaitedChannel = null;
    }
    Senders senders = channels.find(channel);
    Shipment shipment = senders == null || item == null ? null : senders.take(item, stack);
    if (shipment == null) {
      return;
    }
    SharedTask task = shipment.task;
    if (loop == null || taker == null || fetchesResult(taker, channel, task)) {
      task.release(stack);
      return;
    }
    if (taker.lastChannel == placeOf(channel)) {
      comeBack(stack, loop, taker);
    } else {
      endItem(stack, loop, taker);
    }
    taker.lastChannel = placeOf(channel);
    taker.lastItem = System.identityHashCode(item);
    taker.itemRequester = taker.evidence.takes(stack, loop.starter, task.number, task.requester);
    taker.item = task;
    loop.itemToken = stack.begin(task, taker.itemRequester);
  }

  static void comeBack(TaskStack stack, Resumption loop, Coroutine taker) {
    endItem(stack, loop, taker);
    taker.evidence.comesBack(stack, loop.starter, taker.lastChannel, true);
  }

  static void dropItem(Coroutine taker, TaskDrops drops) {
    SharedTask item = taker.item;
    taker.item = null;
    if (item != null) {
      item.release(drops);
    }
  }

  private static boolean givesBack(Coroutine sender, Object channel, Object item) {
    return sender.lastChannel == placeOf(channel)
        && sender.lastItem == System.identityHashCode(item)
        && !sender.evidence.isWorker();
  }

  /** In its work on an item, a coroutine may ask another channel for something that it needs. */
  private static boolean fetchesResult(Coroutine taker, Object channel, SharedTask received) {
    return taker.item != null
        && taker.lastChannel != placeOf(channel)
        && (received.requester == null || received.requester == taker.itemRequester);
  }

  private static void endItem(TaskStack stack, Resumption loop, Coroutine taker) {
    stack.endDownTo(loop.itemToken);
    loop.itemToken = 0;
    dropItem(taker, stack);
  }
}
