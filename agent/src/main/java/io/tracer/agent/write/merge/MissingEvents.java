package io.tracer.agent.write.merge;

import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.text.Units;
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
  private @Nullable String firstFaults;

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
      writer.untraced(stamp, "", "", describeLost(lostNow - lost));
      lost = lostNow;
    }
    if (mutedNow > muted) {
      String calls = Units.count(mutedNow - muted, "call");
      writer.untraced(stamp, "", "", Format.MUTED + " methods had " + calls + " more");
      muted = mutedNow;
    }
    long skippedNow = recorder.filter.skippedTriggers();
    if (skippedNow > skipped) {
      writer.untraced(stamp, "", "", describeSkipped(skippedNow - skipped));
      skipped = skippedNow;
    }
    String faults = recorder.faults.takeReport();
    if (faults != null) {
      writer.untraced(stamp, "", "", faults);
      firstFaults = firstFaults == null ? faults : firstFaults;
    }
  }

  String forExitLine(long mutedMethods) {
    StringBuilder text = new StringBuilder();
    if (lost > 0) {
      text.append("; ").append(describeLost(lost));
    }
    if (firstFaults != null) {
      text.append("; ").append(firstFaults);
    }
    if (skipped > 0) {
      text.append("; ").append(describeSkipped(skipped));
    }
    if (mutedMethods > 0) {
      text.append("; mute left out ").append(Units.count(muted, "call")).append(" of ");
      text.append(Units.count(mutedMethods, "method")).append(" (see trace2xes summary)");
    }
    return text.toString();
  }

  private static String describeLost(long events) {
    return Units.count(events, "event") + " lost or incomplete: no stack or heap was left";
  }

  private String describeSkipped(long calls) {
    long sample = recorder.filter.sample;
    return "sample=" + sample + " left out " + Units.count(calls, "call") + " of the trigger";
  }
}
