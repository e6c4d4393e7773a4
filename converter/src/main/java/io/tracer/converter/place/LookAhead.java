package io.tracer.converter.place;

import io.tracer.converter.log.Services;
import io.tracer.model.EventType;
import io.tracer.model.internal.format.TaskFact;
import io.tracer.model.internal.read.RecordedEvent;
import io.tracer.model.internal.read.RecordedRun;
import io.tracer.model.internal.read.RunReader;
import io.tracer.model.internal.read.TaskFacts;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Knows what only shows later in a trace. That takes a second reading, which waits until it is
 * asked.
 */
public final class LookAhead {
  /** A thread that runs for longer than this was hardly started for one request. */
  private static final long LONG_NANOS = 10_000_000_000L;

  /** Knows of no thread and no fact. */
  static final LookAhead NONE = new LookAhead(List.of());

  private final List<RecordedRun> runs;
  private final Map<RecordedRun, Set<Long>> lastingThreads = new HashMap<>();
  private final Map<RecordedRun, TaskFacts> facts = new HashMap<>();

  /** Takes one run, or several whose threads and tasks have the ids that {@link Services} gives. */
  public LookAhead(List<RecordedRun> runs) {
    this.runs = runs;
  }

  /** Tells whether the thread is still alive at the end, or lives for long. */
  boolean livesOn(long threadId) throws IOException {
    RecordedRun run = runOf(threadId);
    if (run != null && !lastingThreads.containsKey(run)) {
      lastingThreads.put(run, lastingIn(run));
    }
    return lastingThreads.getOrDefault(run, Set.of()).contains(localId(threadId));
  }

  boolean has(long task, TaskFact fact) throws IOException {
    TaskFacts all = factsOf(task);
    return all != null && all.has(localId(task), fact);
  }

  /** Returns the class of an exception that has ended a run of the task. */
  @Nullable String thrownIn(long task) throws IOException {
    TaskFacts all = factsOf(task);
    return all == null ? null : all.thrownIn(localId(task));
  }

  private @Nullable TaskFacts factsOf(long task) throws IOException {
    RecordedRun run = runOf(task);
    if (run != null && !facts.containsKey(run)) {
      facts.put(run, run.readTaskFacts());
    }
    return facts.get(run);
  }

  private @Nullable RecordedRun runOf(long id) {
    int member = runs.size() == 1 ? 0 : Services.memberOf(id);
    return member < runs.size() ? runs.get(member) : null;
  }

  private long localId(long id) {
    return runs.size() == 1 ? id : Services.localId(id);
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
