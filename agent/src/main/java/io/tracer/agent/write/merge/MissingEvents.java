package io.tracer.agent.write.merge;

import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.agent.record.buffer.Records;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import io.tracer.model.internal.gap.GapSummaries;
import io.tracer.model.internal.write.TraceWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the events that were lost or left out. Each file is told its own share. */
final class MissingEvents {
  private final Recorder recorder;
  private final Total located = new Total(GapKind.LOST, Gap.LOCATED);
  private final Total unlocated = new Total(GapKind.LOST, "");
  private final Total crowdedOut = new Total(GapKind.TOO_MANY_THREADS, "");
  private final Total muted = new Total(GapKind.MUTED_CALLS, "");
  private final Total tasks = new Total(GapKind.FORGOTTEN_TASKS, "");
  private final Total objects = new Total(GapKind.FORGOTTEN_OBJECTS, "");
  private final Total unlistedSteps = new Total(GapKind.UNLISTED_STEPS, "");
  private final Total untimedSteps = new Total(GapKind.UNTIMED_STEPS, "");
  private final Total unseenMessages = new Total(GapKind.UNSEEN_MESSAGES, "");
  private final Total skipped;
  private long locatedOnEndedThreads;
  private long unlocatedOnEndedThreads;
  private long mutedOnEndedThreads;
  private @Nullable Gap firstFaults;
  private @Nullable Gap unwritten;

  /** A count for the whole run, as far as files have been told. */
  private static final class Total {
    private final GapKind kind;
    private final String subject;
    long told;

    Total(GapKind kind, String subject) {
      this.kind = kind;
      this.subject = subject;
    }

    void write(TraceWriter writer, long stamp, long now) {
      if (now > told) {
        writer.untraced(stamp, Gap.counting(kind, now - told, subject));
        told = now;
      }
    }

    String forExitLine() {
      return told == 0 ? "" : "; " + Gap.counting(kind, told, subject).reason();
    }
  }

  MissingEvents(Recorder recorder) {
    this.recorder = recorder;
    this.skipped = new Total(GapKind.SAMPLED_OUT, Long.toString(recorder.filter.sample));
  }

  void threadEnded(Cursor cursor, ThreadProbe probe) {
    locatedOnEndedThreads += cursor.lostEvents;
    unlocatedOnEndedThreads += probe.missed;
    mutedOnEndedThreads += probe.mutedCalls;
  }

  /** Writes what has gone missing since the last call. */
  void write(TraceWriter writer, long stamp, List<Cursor> cursors) {
    long locatedNow = locatedOnEndedThreads;
    long mutedNow = mutedOnEndedThreads;
    for (Cursor cursor : cursors) {
      locatedNow += cursor.lostEvents;
      mutedNow += cursor.probe == null ? 0 : cursor.probe.mutedCalls;
    }
    located.write(writer, stamp, locatedNow);
    unlocated.write(writer, stamp, unlocatedOnEndedThreads + recorder.missed);
    crowdedOut.write(writer, stamp, recorder.crowdedOut);
    muted.write(writer, stamp, mutedNow);
    skipped.write(writer, stamp, recorder.filter.skippedTriggers());
    tasks.write(writer, stamp, recorder.forgottenTasks.get());
    objects.write(writer, stamp, recorder.objects.forgotten());
    unlistedSteps.write(writer, stamp, recorder.unlistedSteps.get());
    untimedSteps.write(writer, stamp, recorder.untimedSteps.get());
    unseenMessages.write(writer, stamp, recorder.unseenMessages.get());
    Gap faults = recorder.faults.takeReport();
    if (faults != null) {
      writer.untraced(stamp, faults);
      firstFaults = firstFaults == null ? faults : firstFaults;
    }
  }

  void writeUnwritten(TraceWriter writer, long calls, String cause) {
    Gap gap = Gap.counting(GapKind.UNWRITTEN, calls, cause);
    writer.untraced(Records.NO_STAMP, gap);
    unwritten = unwritten == null ? gap : unwritten.plus(gap);
  }

  String forExitLine(long mutedMethods) {
    long lost = located.told + unlocated.told;
    return (unwritten == null ? "" : "; " + unwritten.reason())
        + (lost == 0 ? "" : "; " + Gap.counting(GapKind.LOST, lost).reason())
        + (firstFaults == null ? "" : "; " + firstFaults.reason())
        + crowdedOut.forExitLine()
        + tasks.forExitLine()
        + objects.forExitLine()
        + unlistedSteps.forExitLine()
        + untimedSteps.forExitLine()
        + unseenMessages.forExitLine()
        + skipped.forExitLine()
        + (mutedMethods == 0 ? "" : "; " + GapSummaries.mutedAtExit(muted.told, mutedMethods));
  }
}
