package io.tracer.agent.step;

import io.tracer.agent.record.TaskDrops;
import org.jspecify.annotations.Nullable;

/**
 * Finds a message by its own object or by its value, which a loop may have collected in its place.
 */
final class FetchedMessages {
  private final WeakTable<FetchedMessage> byMessage = new WeakTable<>();
  private final WeakTable<FetchedMessage> byValue = new WeakTable<>();

  void add(Object message, FetchedMessage fetched, TaskDrops drops) {
    fetched.gainKey();
    FetchedMessage earlier = byMessage.put(message, fetched);
    if (earlier != null) {
      earlier.loseKey(drops);
    }
  }

  void addValue(Object value, FetchedMessage fetched, TaskDrops drops) {
    fetched.gainKey();
    FetchedMessage earlier = byValue.put(value, fetched);
    if (earlier != null) {
      fetched.sharesValue |=
          earlier != fetched && (earlier.batch == fetched.batch || !isCommon(value));
      earlier.loseKey(drops);
    }
  }

  @Nullable FetchedMessage ofMessage(Object message) {
    return byMessage.get(message);
  }

  /** Takes the batch that this thread has fetched last. */
  @Nullable FetchedMessage of(@Nullable Object held, @Nullable Object lastBatch) {
    FetchedMessage found = held == null ? null : byMessage.get(held);
    if (held == null || found != null) {
      return found;
    }
    found = byValue.get(held);
    return found == null
            || found.isHandled
            || found.sharesValue
            || (isCommon(held) && found.batch != lastBatch)
        ? null
        : found;
  }

  void sweep(TaskDrops drops) {
    for (FetchedMessage gone; (gone = byMessage.takeCollected()) != null; ) {
      gone.loseKey(drops);
    }
    for (FetchedMessage gone; (gone = byValue.takeCollected()) != null; ) {
      gone.loseKey(drops);
    }
  }

  /** All code shares these objects, so one means a message only right where that was fetched. */
  private static boolean isCommon(Object value) {
    return value instanceof Number
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof Enum<?>;
  }
}
