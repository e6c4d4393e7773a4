package io.tracer.agent.step;

import io.tracer.agent.record.SharedTask;
import io.tracer.agent.record.TaskDrops;
import org.jspecify.annotations.Nullable;

/** A message that a broker has given, for as long as the application has it or its value. */
final class FetchedMessage {
  final String system;
  final @Nullable String destination;
  final @Nullable String key;

  /** Stands for the one poll or receive that gave it. */
  final Object batch;

  /** Once it has had its step: the task that further work on it runs as. */
  volatile @Nullable SharedTask again;

  /** Whether own code has worked on it, so that an equal value is no longer taken for it. */
  boolean isHandled;

  /** Whether another message has the very same object as its value. */
  boolean sharesValue;

  boolean isLookedAt;

  private boolean hasStep;
  private int keys;

  FetchedMessage(String system, @Nullable Object destination, @Nullable Object key, Object batch) {
    this.system = system;
    this.destination = destination == null ? null : destination.toString();
    this.key = key == null ? null : key.toString();
    this.batch = batch;
  }

  /** Returns true to the one caller that is to record its step. */
  synchronized boolean claimStep() {
    boolean isFirst = !hasStep;
    hasStep = true;
    return isFirst;
  }

  synchronized void gainKey() {
    keys++;
  }

  /** One of the objects that it is known by is gone. */
  void loseKey(TaskDrops drops) {
    synchronized (this) {
      if (--keys > 0) {
        return;
      }
    }
    SharedTask task = again;
    if (task != null) {
      task.release(drops);
    }
  }
}
