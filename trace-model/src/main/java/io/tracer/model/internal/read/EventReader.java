package io.tracer.model.internal.read;

import static java.util.Objects.requireNonNull;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.input.TraceFiles;
import io.tracer.model.internal.text.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Merges a trace's entries by stamp into one stream of events. */
public final class EventReader implements RunReader {
  private final TraceFiles files;
  private final Damage damage;
  private final Lines lines;
  private final RecordedInfo info;
  private final RunState run;
  private final Timeline timeline;
  private final @Nullable Details details;
  private final TraceLineEvents traceEvents;

  private boolean hasTraceLine = true;
  private boolean sawVmDeath;
  private long linesWithoutDetails;
  private boolean ended;

  private EventReader(TraceFiles files, Damage damage, RunState run) throws IOException {
    this.run = run;
    this.files = files;
    this.damage = damage;
    Map<String, String> recorded = readInfo(files, damage);
    lines = new Lines(files.trace(), true, damage);
    if (!lines.next()) {
      throw new TraceException(
          files.name(),
          files.isUnfinished()
              ? "the archive is cut off before its first event"
              : "not a trace: it has no lines like VS:<time stamp>");
    }
    info = new RecordedInfo(recorded, files, lines.stamp, lines.type == LineType.VS);
    // Before the run is touched, so that a part that does not open leaves it as it was.
    Lines detailLines = openDetails(files, info, damage);
    run.limits.follow(lines.fields);
    run.names.undefineAll();
    timeline = run.timeline;
    timeline.beginPart(info.startStamp(), damage, lines.fields);
    Seam seam = new Seam(run, RecordedInfo.part(recorded));
    details = detailLines == null ? null : new Details(detailLines, run, seam);
    if (details == null) {
      seam.close(info.startStamp()); // Nothing says which of its lines are repeated.
    }
    traceEvents = new TraceLineEvents(lines, run, seam, damage, details, info.recordsRoles());
  }

  public static EventReader open(Path path, Consumer<String> warnings) throws IOException {
    return open(path, warnings, false);
  }

  static EventReader open(Path path, Consumer<String> warnings, boolean salvaging)
      throws IOException {
    return open(path, warnings, salvaging, new RunState(RunState.Parts.ONE));
  }

  static EventReader open(Path path, Consumer<String> warnings, boolean salvaging, RunState run)
      throws IOException {
    TraceFiles files = TraceFiles.open(path);
    try {
      return new EventReader(files, new Damage(files.name(), warnings, salvaging), run);
    } catch (IOException | RuntimeException failure) {
      files.close();
      throw failure;
    }
  }

  @Override
  public RecordedInfo info() {
    return info;
  }

  @Override
  public @Nullable RecordedEvent next() throws IOException {
    while (timeline.ready.isEmpty() && !ended) {
      step();
    }
    return timeline.ready.poll();
  }

  @Override
  public void listen(TaskListener listener) {
    run.tasks = listener;
  }

  @Override
  public void listenToLosses(LossListener listener) {
    run.losses = listener;
  }

  @Override
  public void expectCallTrees() {
    run.limits.expectCallTrees();
  }

  @Override
  public void numberCallsByStamp() {
    run.timeline.numberedFrom = info.runStartStamp();
  }

  @Override
  public double progress() {
    return ended ? 1 : lines.fields.entry().progress();
  }

  @Override
  public void close() throws IOException {
    files.close();
  }

  boolean sawVmDeath() {
    return sawVmDeath;
  }

  @Nullable String endedBy() {
    return details == null ? null : details.endedBy();
  }

  Map<String, String> infoValues() {
    return info.values();
  }

  /** Opens the details a second time, if they are this trace's. */
  @Nullable LineReader rereadDetails() throws IOException {
    return details == null ? null : files.entry(Format.DETAILS_ENTRY);
  }

  private void step() throws IOException {
    if (details != null && details.hasLineUpTo(hasTraceLine ? lines.stamp : Long.MAX_VALUE)) {
      try {
        if (hasTraceLine) {
          details.applyLine();
        } else {
          details.applyLineAfterTrace();
        }
      } catch (TraceException.BadLine fault) {
        damage.survive(fault, details.fields());
      }
      details.skipLine();
    } else if (hasTraceLine) {
      try {
        traceEvents.applyLine();
      } catch (TraceException.BadLine fault) {
        damage.survive(fault, lines.fields);
      }
      sawVmDeath |= lines.type == LineType.VD;
      linesWithoutDetails += details == null || details.covers(lines.stamp) ? 0 : 1;
      hasTraceLine = lines.next();
    } else {
      ended = true;
      reportDamage();
    }
  }

  private void reportDamage() {
    if (!sawVmDeath) {
      damage.warn(
          (files.isUnfinished()
                  ? "the archive is unfinished or truncated"
                  : "the trace is truncated")
              + ": it has no VD line, and whatever happened after line "
              + Units.count(lines.fields.lineNumber() - (lines.droppedLastLine ? 1 : 0))
              + " is missing");
    } else if (files.isUnfinished()) {
      damage.warn("the archive is truncated or damaged after the entry 'trace', which is whole");
    }
    damage.reportCounts();
    if (details == null) {
      return;
    }
    if (linesWithoutDetails > 0) {
      damage.warn(
          "the details end early: signatures, lines and exceptions are missing for the last "
              + Units.count(linesWithoutDetails, "line"));
    }
    long missing = details.recordedLines() - lines.count;
    if (sawVmDeath
        && details.endedBy() != null
        && missing != 0
        && !damage.has(Damage.Kind.MISSING_ENTRY)
        && !damage.has(Damage.Kind.MISSING_EXIT)) {
      damage.warn(
          "the trace was edited: "
              + Units.count(Math.abs(missing), "line")
              + (missing > 0 ? " missing" : " added"));
    }
  }

  private static Map<String, String> readInfo(TraceFiles files, Damage damage) throws IOException {
    try {
      return RecordedInfo.read(files);
    } catch (TraceException.Corrupt corrupt) {
      if (!damage.salvaging) {
        throw corrupt;
      }
      damage.warn("the entry 'info' is damaged, and left out");
      return Collections.emptyMap();
    }
  }

  /** Returns the details at their first line, or null with a warning if they should be there. */
  private static @Nullable Lines openDetails(TraceFiles files, RecordedInfo info, Damage damage)
      throws IOException {
    LineReader entry = files.entry(Format.DETAILS_ENTRY);
    Lines lines = entry == null ? null : new Lines(entry, false, damage);
    boolean present = lines != null && lines.next() && lines.type == LineType.ID;
    if (present && requireNonNull(lines).stamp == info.startStamp()) {
      if (!info.hasRecordedClock()) {
        damage.warn("the entry 'info' is missing, and with it the wall clock and application name");
      }
      return lines;
    }
    String consequence = ", so signatures, lines, exceptions and thread names are left out";
    if (present) {
      damage.warn("the details start at another stamp than the trace" + consequence);
    } else if (info.formatVersion() > 0) {
      String pending = files.name() + Format.PENDING_DETAILS_SUFFIX;
      damage.warn(
          "the entry 'details' is missing"
              + (files.isUnfinished() ? " (a killed JVM leaves it in " + pending + ")" : "")
              + consequence);
    }
    return null;
  }
}
