package io.tracer.agent.follow.coroutine;

import io.tracer.agent.follow.item.WorkerEvidence;
import io.tracer.agent.record.Requester;
import io.tracer.agent.record.SharedTask;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * What one coroutine does with channels. Its suspending calls share this, and never run at once.
 */
final class Coroutine {
  final WorkerEvidence evidence = new WorkerEvidence();

  /** The task of the item that it works on, with a hold. */
  @Nullable SharedTask item;

  /** Whom that work is for. */
  @Nullable Requester itemRequester;

  /** The place of the channel that it took its last item from, or -1. */
  int lastChannel = -1;

  /** The identity hash of that item. */
  int lastItem;

  /** The channel whose item it is suspended for. */
  @Nullable WeakReference<Object> awaitedChannel;
}
