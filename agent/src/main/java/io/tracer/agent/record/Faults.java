package io.tracer.agent.record;

import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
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
  public synchronized @Nullable Gap takeReport() {
    Gap report = count == 0 ? null : Gap.counting(GapKind.FAULT, count, String.valueOf(first));
    count = 0;
    return report;
  }
}
