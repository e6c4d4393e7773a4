package io.tracer.agent.follow.request;

import io.tracer.agent.follow.pending.HeldTask;
import io.tracer.agent.record.Requester;
import io.tracer.agent.record.SharedTask;
import io.tracer.agent.record.TaskStack;
import org.jspecify.annotations.Nullable;

/** A request of a server's, and the keys by which the hooks know it until it is answered. */
final class ServedRequest extends Requester {
  private static final HeldTask[] NO_KEYS = {};

  final SharedTask task;

  /** As it came, and so perhaps with secrets. */
  volatile @Nullable String target;

  volatile boolean hasRoute;

  /** An array, since a test may have mocked the JDK's lists. */
  private volatile HeldTask[] keys = NO_KEYS;

  ServedRequest(long number, long since) {
    task = new SharedTask(number, since, this);
  }

  static @Nullable ServedRequest of(@Nullable Requester requester) {
    return requester instanceof ServedRequest ? (ServedRequest) requester : null;
  }

  @Override
  public SharedTask request() {
    return task;
  }

  /** Tells whether its first key is this, and stands for no other request. */
  boolean isAloneKnownBy(Object key, int stream) {
    HeldTask[] all = keys;
    return all.length > 0 && all[0].isOf(key, stream) && all[0].isOnlyOneInIndex();
  }

  synchronized void add(HeldTask key) {
    HeldTask[] more = new HeldTask[keys.length + 1];
    System.arraycopy(keys, 0, more, 0, keys.length);
    more[keys.length] = key;
    keys = more;
  }

  /** Ends it, whether it is answered or given up. */
  void dropKeys(TaskStack stack) {
    HeldTask[] taken;
    synchronized (this) {
      taken = keys;
      keys = NO_KEYS;
      isOver = true;
    }
    for (HeldTask key : taken) {
      if (key.finishOnce()) {
        key.letGo(stack);
      }
    }
  }
}
