package io.tracer.agent.follow.executor;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The class of the tasks that only carry a server's connection to a worker, and are not followed.
 */
public final class ConnectionCarriers {
  private volatile @Nullable WeakReference<Class<?>> type;

  /** Only the first class counts. */
  public void add(Object task) {
    if (type == null) {
      type = new WeakReference<>(task.getClass());
    }
  }

  public boolean include(Object task) {
    WeakReference<Class<?>> known = type;
    return known != null && known.get() == task.getClass();
  }
}
