package io.tracer.agent.follow.pool;

import static java.util.Objects.requireNonNull;

import io.tracer.agent.boot.JdkFields;
import org.jspecify.annotations.Nullable;

/**
 * Finds the head of one of the JDK's queues by its fields. Even such a queue may be a mock or a
 * spy, which would see a call of {@code peek}. No lock is taken, so the answer is a good guess.
 */
final class QueueHeads {
  private QueueHeads() {}

  /** Returns null for an empty queue, and for one of another kind. */
  static @Nullable Object of(@Nullable Object queue) {
    switch (queue == null ? "" : queue.getClass().getName()) {
      case "java.util.concurrent.LinkedBlockingQueue":
        return JdkFields.named(JdkFields.named(JdkFields.named(queue, "head"), "next"), "item");
      case "java.util.concurrent.LinkedBlockingDeque":
        return JdkFields.named(JdkFields.named(queue, "first"), "item");
      case "java.util.concurrent.ArrayBlockingQueue":
        return element(
            JdkFields.named(queue, "items"),
            JdkFields.namedInt(requireNonNull(queue), "takeIndex"));
      case "java.util.concurrent.PriorityBlockingQueue":
        return element(JdkFields.named(queue, "queue"), 0);
      default:
        return null;
    }
  }

  private static @Nullable Object element(@Nullable Object array, int index) {
    return array instanceof Object[] && index >= 0 ? ((Object[]) array)[index] : null;
  }
}
