package io.tracer.agent.follow.callback;

import io.tracer.agent.boot.Jvm;
import io.tracer.agent.record.Requester;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.identity.Referring;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The callbacks of one class that threads keep firing in place. A hot stream asks here for each
 * item, so this takes no lock, and follows as few references as it can.
 */
final class RecentStays {
  private static final int SLOTS = 32;

  /** By the thread's id. */
  private final @Nullable Stay[] stays = new Stay[SLOTS];

  private static final class Stay extends WeakReference<Object> implements Referring {
    final long threadId;
    final TaskStack.Current current;
    final @Nullable Requester requester;
    final int version;
    int methods;

    Stay(Object callback, long threadId, TaskStack stack, int version) {
      super(callback);
      this.threadId = threadId;
      this.current = stack.current;
      this.requester = current.requester;
      this.version = version;
    }
  }

  boolean has(Object callback, int version, int method) {
    Stay stay = find(callback, version, Jvm.threadId(Thread.currentThread()));
    return stay != null && (stay.methods & method) != 0;
  }

  /** Takes the class's version from before the verdict. */
  void add(Object callback, int version, int method, TaskStack stack) {
    long threadId = Jvm.threadId(Thread.currentThread());
    Stay stay = find(callback, version, threadId);
    if (stay == null) {
      stay = new Stay(callback, threadId, stack, version);
      stays[(int) threadId & (SLOTS - 1)] = stay;
    }
    stay.methods |= method;
  }

  private @Nullable Stay find(Object callback, int version, long threadId) {
    Stay stay = stays[(int) threadId & (SLOTS - 1)];
    return stay != null
            && stay.threadId == threadId
            && stay.version == version
            && stay.current.requester == stay.requester
            && stay.refersTo(callback)
        ? stay
        : null;
  }
}
