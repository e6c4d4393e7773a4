package io.tracer.agent.follow.callback;

import io.tracer.agent.boot.CallbackEvents;
import io.tracer.agent.catalog.NameFilter;
import io.tracer.agent.follow.pending.WeakIdentityTable;
import io.tracer.agent.record.TaskDrops;

/**
 * What is known of all objects of one class that own code has given away. Threads may race here.
 */
final class CallbackClass extends WeakIdentityTable.Entry {
  /** False for a class of a library's, or one that has no method to call back. */
  final boolean isFollowed;

  final RecentStays stays = new RecentStays();

  final HotGiving hot = new HotGiving();

  /** Changes with each giving, so that what was decided before is decided again. */
  volatile int version;

  /** Whether own code keeps such callbacks too, and so fires them itself. */
  boolean isKeptByOwnCode;

  /** Whether a giving that was still waiting has been forgotten to save memory. */
  boolean hasForgotten;

  CallbackClass(Class<?> type, NameFilter followed) {
    super(type);

    boolean found = false;
    for (Class<?> each = type;
        each != null && each.getClassLoader() != null;
        each = each.getSuperclass()) {
      found |= followed.mayHave(withoutLambdaNumber(each.getName()));
    }
    isFollowed = found;
  }

  /** A race may lose a count, but still changes the version. */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  void changeVersion() {
    version++;
  }

  @Override
  protected void letGo(TaskDrops drops) {
    hot.end(drops);
  }

  private static String withoutLambdaNumber(String name) {
    int lambda = name.indexOf(CallbackEvents.LAMBDA);
    return lambda < 0 ? name : name.substring(0, lambda + CallbackEvents.LAMBDA.length());
  }
}
