package io.tracer.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a trace says about the run as a whole. Labels are null where none was recorded. */
public interface TraceInfo {
  /** Returns the version of the further entries, or 0 for a trace that has none. */
  int formatVersion();

  /** Returns the stamp of the first event. */
  long startStamp();

  /** Returns the wall-clock time of {@link #startStamp}. */
  Instant startTime();

  /** Tells whether {@link #startTime} was recorded, or is only the trace's modification time. */
  boolean hasRecordedClock();

  /** Returns the application's name. */
  @Nullable String app();

  /** Returns the application's tier. */
  @Nullable String tier();

  /** Returns the node that the application ran on. */
  @Nullable String node();

  /** Returns the session that the run belongs to. */
  @Nullable String session();
}
