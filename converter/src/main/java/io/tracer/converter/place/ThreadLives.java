package io.tracer.converter.place;

import io.tracer.converter.log.Services;
import io.tracer.model.EventType;
import io.tracer.model.internal.read.RecordedEvent;
import io.tracer.model.internal.read.RecordedRun;
import io.tracer.model.internal.read.RunReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks ahead in a trace for the threads that live on, which takes a second reading. */
@FunctionalInterface
public interface ThreadLives {
  /** A thread that runs for longer than this was hardly started for one request. */
  long LONG_NANOS = 10_000_000_000L;

  /** Tells whether the thread is still alive at the end, or lives for long. */
  boolean livesOn(long threadId) throws IOException;

  /** Reads the run only if it is asked. */
  static ThreadLives in(RecordedRun run) {
    return new ThreadLives() {
      private @Nullable Set<Long> lasting;

      @Override
      public boolean livesOn(long threadId) throws IOException {
        if (lasting == null) {
          lasting = lastingIn(run);
        }
        return lasting.contains(threadId);
      }
    };
  }

  /** Does the same for the ids that {@link Services} gives to the threads of several runs. */
  static ThreadLives inLinked(List<RecordedRun> runs) {
    List<ThreadLives> each = runs.stream().map(ThreadLives::in).toList();
    return threadId -> each.get(Services.memberOf(threadId)).livesOn(Services.localId(threadId));
  }

  private static Set<Long> lastingIn(RecordedRun run) throws IOException {
    Map<Long, Long> startStamps = new HashMap<>();
    // The reading that has asked reports any damage.
    try (RunReader reader = run.open(warning -> {})) {
      for (RecordedEvent event = reader.next(); event != null; event = reader.next()) {
        if (event.type() == EventType.THREAD_START) {
          startStamps.put(event.threadId(), event.stamp());
        } else if (event.type() == EventType.THREAD_END
            && event.stamp() - startStamps.getOrDefault(event.threadId(), event.stamp())
                < LONG_NANOS) {
          startStamps.remove(event.threadId());
        }
      }
    }
    return startStamps.keySet();
  }
}
