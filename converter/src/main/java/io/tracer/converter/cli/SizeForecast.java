package io.tracer.converter.cli;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.attributes.Profile;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Contents;
import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.output.OutputFormat;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.text.Units;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Foresees the output's size by writing excerpts, and refuses what the disk cannot hold. */
final class SizeForecast {
  private static final double SMALL_SHARE = 0.2;
  private static final long WORTH_SAYING_BYTES = 100_000_000;
  private static final long HUGE_BYTES = 1_000_000_000;
  private static final long WORTH_SAYING_EVENTS = 500_000;

  private final OutputFormat format;
  private final Profile profile;
  private final String output;
  private final long freeBytes;
  private long events;
  private double bytes;
  private double bytesPerEvent;
  private @Nullable Contents contents;

  SizeForecast(OutputFormat format, Profile profile, String output, long freeBytes) {
    this.format = format;
    this.profile = profile;
    this.output = output;
    this.freeBytes = freeBytes;
  }

  /** Refuses as soon as the events so far are too many, without reading the rest. */
  void add(CaseLog excerpt, long eventsSoFar, double shareRead) throws IOException {
    contents = excerpt.contents();
    if (format.growsWithEvents()) {
      bytesPerEvent =
          (double) (sizeOf(excerpt) - sizeOf(withoutEvents(excerpt))) / excerpt.contents().events();
    }
    extendTo(eventsSoFar, shareRead);
  }

  /** Returns what to tell the user before a long conversion. */
  Optional<String> finish(Contents all) throws IOException {
    contents = all;
    extendTo(all.events(), 1);
    boolean isLong = bytes >= WORTH_SAYING_BYTES || (bytes > 0 && events >= WORTH_SAYING_EVENTS);
    return isLong
        ? Optional.of(
            "writing "
                + Units.count(eventsWritten(), "event")
                + ", about "
                + Units.bytes((long) bytes)
                + ", to "
                + output
                + advice())
        : Optional.empty();
  }

  boolean isHuge() {
    return bytes >= HUGE_BYTES;
  }

  private String advice() {
    if (isMostlyLibraries()) {
      return "; " + ownCodeHint() + ", and --max-size 200m makes any log fit";
    }
    return !isHuge()
        ? ""
        : "; cut it down with --max-size 200m, --skip noise, --max-depth 3"
            + (profile == Profile.ACTIVITIES || !format.isShapedBy(Profile.ACTIVITIES)
                ? ""
                : ", --profile activities")
            + (format == OutputFormat.XES ? " or .xes.gz" : " or --max-cases 1000");
  }

  long bytes() {
    return (long) bytes;
  }

  private long eventsWritten() {
    return profile == Profile.ACTIVITIES && contents != null ? contents.calls() : events;
  }

  private boolean isMostlyLibraries() {
    return contents != null
        && contents.ownCalls() >= 0
        && contents.ownCalls() < contents.calls() * SMALL_SHARE;
  }

  private String ownCodeHint() {
    Contents soFar = requireNonNull(contents);
    return "only "
        + Units.count(soFar.ownCalls())
        + " of "
        + Units.count(soFar.calls(), "call")
        + " are in own code: --scope app keeps those, --skip noise drops accessors and the like, --profile activities gives a log to mine";
  }

  private void extendTo(long eventsSoFar, double shareRead) throws IOException {
    bytes += (eventsSoFar - events) * bytesPerEvent;
    events = eventsSoFar;
    if (bytes > freeBytes) {
      throw new TraceException(
          output,
          "it would take about "
              + Units.bytes((long) (bytes / Math.max(shareRead, 1e-6)))
              + ", and the disk has "
              + Units.bytes(freeBytes)
              + " free; "
              + (isMostlyLibraries() ? ownCodeHint() + "; or " : "")
              + "shrink it with "
              + (format == OutputFormat.XES ? ".xes.gz, " : "")
              + "--max-size, --include, --exclude, --thread, --max-depth, --from, --to, --max-cases or --no-telemetry");
    }
  }

  /** Parquet describes its columns anew for any rows at all, so its log keeps one. */
  private CaseLog withoutEvents(CaseLog excerpt) {
    List<Case> cases = new ArrayList<>();
    if (format == OutputFormat.PARQUET) {
      Case all = excerpt.cases().iterator().next();
      for (LogEvent event : all.events()) {
        if (event.kind() == EventKind.CALL) {
          cases.add(
              new Case(
                  all.name(),
                  all.source(),
                  all.subject(),
                  all.attributes(),
                  false,
                  List.of(event)));
          break;
        }
      }
    }
    return new CaseLog(excerpt.sources(), excerpt.caseKind(), excerpt.contents(), List.of(), cases);
  }

  private long sizeOf(CaseLog log) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.writer(profile).write(log, out);
    return out.size();
  }
}
