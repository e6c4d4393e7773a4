package io.tracer.agent.record;

import io.tracer.model.internal.text.Units;
import org.jspecify.annotations.Nullable;

/** Collects the agent's own exceptions, which must reach the user and never the application. */
public final class Faults {
  private @Nullable Throwable first;
  private long count;

  public synchronized void add(Throwable ours) {
    if (count++ == 0) {
      first = ours;
    }
  }

  /** Describes those since the last call, or returns null if there were none. */
  public synchronized @Nullable String takeReport() {
    String report =
        count == 0
            ? null
            : Units.count(count, "event") + " lost to a fault in the tracer: " + first;
    count = 0;
    return report;
  }
}
