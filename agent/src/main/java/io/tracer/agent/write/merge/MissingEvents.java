package io.tracer.agent.write.merge;

import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import io.tracer.model.internal.gap.GapSummaries;
import io.tracer.model.internal.write.TraceWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the events that were lost or left out. Each file is told its own share. */
final class MissingEvents {
  private final Recorder recorder;
  private long lostOnEndedThreads;
  private long mutedOnEndedThreads;

  // The run's totals, as far as files have been told.
  private long lost;
  private long muted;
  private long skipped;
  private @Nullable Gap firstFaults;

  MissingEvents(Recorder recorder) {
    this.recorder = recorder;
  }

  void threadEnded(ThreadProbe probe) {
    lostOnEndedThreads += probe.missed;
    mutedOnEndedThreads += probe.mutedCalls;
  }

  /** Writes what has gone missing since the last call. */
  void write(TraceWriter writer, long stamp, List<Cursor> cursors) {
    long lostNow = lostOnEndedThreads + recorder.missed;
    long mutedNow = mutedOnEndedThreads;
    for (Cursor cursor : cursors) {
      lostNow += cursor.probe == null ? 0 : cursor.probe.missed;
      mutedNow += cursor.probe == null ? 0 : cursor.probe.mutedCalls;
    }
    if (lostNow > lost) {
      writer.untraced(stamp, Gap.counting(GapKind.LOST, lostNow - lost));
      lost = lostNow;
    }
    if (mutedNow > muted) {
      writer.untraced(stamp, Gap.counting(GapKind.MUTED_CALLS, mutedNow - muted));
      muted = mutedNow;
    }
    long skippedNow = recorder.filter.skippedTriggers();
    if (skippedNow > skipped) {
      writer.untraced(stamp, sampledOut(skippedNow - skipped));
      skipped = skippedNow;
    }
    Gap faults = recorder.faults.takeReport();
    if (faults != null) {
      writer.untraced(stamp, faults);
      firstFaults = firstFaults == null ? faults : firstFaults;
    }
  }

  String forExitLine(long mutedMethods) {
    StringBuilder text = new StringBuilder();
    if (lost > 0) {
      text.append("; ").append(Gap.counting(GapKind.LOST, lost).reason());
    }
    if (firstFaults != null) {
      text.append("; ").append(firstFaults.reason());
    }
    if (skipped > 0) {
      text.append("; ").append(sampledOut(skipped).reason());
    }
    if (mutedMethods > 0) {
      text.append("; ").append(GapSummaries.mutedAtExit(muted, mutedMethods));
    }
    return text.toString();
  }

  private Gap sampledOut(long calls) {
    return Gap.counting(GapKind.SAMPLED_OUT, calls, Long.toString(recorder.filter.sample));
  }
}
