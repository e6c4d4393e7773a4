package io.tracer.converter.perfetto;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tracer.converter.json.JsonOutput;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.Datum;
import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.Handoff;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.LogWriter;
import io.tracer.converter.log.Sample;
import io.tracer.converter.log.Services;
import io.tracer.converter.log.Source;
import io.tracer.converter.log.TaskStep;
import io.tracer.converter.text.Notation;
import io.tracer.model.internal.facts.CallAttribute;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * Writes the Trace Event format that Perfetto opens: a process per input, a track per thread, and
 * telemetry as counters. Times are microseconds since the earliest input began.
 */
public final class PerfettoWriter implements LogWriter {
  /** Perfetto drops deeper slices, and then takes their ends for those of others. */
  public static final int MAX_DEPTH = 512;

  @Override
  public void write(CaseLog log, OutputStream stream) throws IOException {
    Instant origin =
        Collections.min(log.sources(), Comparator.comparing(Source::startTime)).startTime();
    OutputStream buffered = new BufferedOutputStream(stream, 256 << 10);
    try (JsonGenerator json = JsonOutput.to(buffered)) {
      json.writeStartObject();
      json.writeStringField("displayTimeUnit", "ns");
      json.writeObjectFieldStart("otherData");
      json.writeStringField("start", origin.toString());
      json.writeEndObject();
      json.writeArrayFieldStart("traceEvents");
      json.writeRaw('\n');
      json.flush();
      try (PerfettoRecords out = new PerfettoRecords(buffered)) {
        writeRecords(out, log, origin);
      }
      json.writeRaw('\n');
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void writeRecords(PerfettoRecords out, CaseLog log, Instant origin)
      throws IOException {
    for (Source source : log.sources()) {
      String name = Objects.requireNonNullElse(source.labels().app(), "JVM");
      Services services = source.services();
      if (services == null) {
        out.nameProcess(source.number(), log.prefixOf(source) + name);
      }
      for (int i = 0; services != null && i < services.members().size(); i++) {
        out.nameProcess(i + 1, services.members().get(i).name());
      }
      for (Sample sample : source.samples()) {
        writeCounters(out, source.number(), offset(origin, source) + sample.stamp(), sample);
      }
    }
    RequestTracks tracks = new RequestTracks();
    for (Case each : log.cases()) {
      writeCase(out, each, offset(origin, each.source()), tracks);
    }
  }

  private static void writeCase(PerfettoRecords out, Case each, long offset, RequestTracks tracks)
      throws IOException {
    Source source = each.source();
    Handoff handoff = null;
    tracks.beginCase();
    for (CaseStep step : each.steps()) {
      if (step instanceof LogEvent event) {
        int process = source.inputOf(event.threadId());
        if (event.method().isRequest()) {
          out.useTrack(process, tracks.of(process, event, offset + event.stamp()), "requests");
        } else {
          out.useTrack(process, source.ownIdOf(event.threadId()), event.threadName());
        }
        writeEvent(out, source, offset + event.stamp(), event);
        if (handoff != null) {
          out.flow(
              handoff,
              source.inputOf(handoff.threadId()),
              tracks.of(handoff.originCall(), source.ownIdOf(handoff.threadId())),
              offset + handoff.stamp(),
              offset + event.stamp());
        }
      }
      handoff = step instanceof TaskStep.NextCallFollows next ? next.handoff() : null;
    }
  }

  private static long offset(Instant origin, Source source) {
    return Duration.between(origin, source.startTime()).toNanos() - source.startStamp();
  }

  /** Call sites are instants, since one that throws has no end. */
  private static void writeEvent(PerfettoRecords out, Source source, long nanos, LogEvent event)
      throws IOException {
    EventKind kind = event.kind();
    switch (kind) {
      case CALL -> out.beginSlice(event.method(), nanos);
      case RETURN, THROWS -> out.endSlice(event.method(), nanos);
      case HANDLE -> out.instant("catch " + event.caught(), nanos);
      case CALLING, RETURNING -> out.instant(kind.type + " " + event.method().label(), nanos);
    }

    if (event.objectId() != 0 && carriesInstance(event, source)) {
      out.instanceId(event.objectId());
    }
    List<Datum> data = Objects.requireNonNullElse(event.data(), List.of());
    for (int i = 0; i < data.size(); i++) {
      out.argument(kind.isStart() ? "param" + (i + 1) : "returnValue", data.get(i).text());
    }
    if (kind == EventKind.THROWS || event.thrown() != null) {
      out.argument("exThrown", Objects.requireNonNullElse(event.thrown(), "unknown"));
    }
    if (event.incomplete()) {
      out.argument("incomplete", "true");
    }
    String role = kind == EventKind.CALL ? event.method().mainRole() : null;
    if (role != null) {
      out.argument("role", role);
    }
    for (CallAttribute attribute : event.attributes()) {
      out.argument(attribute.key, attribute.value);
    }
    out.endRecord();
  }

  /**
   * Perfetto merges the arguments of a slice's begin and end. speedscope makes a frame of its own
   * for each set of arguments at a begin, so the instance goes on the end if there is one.
   */
  private static boolean carriesInstance(LogEvent event, Source source) {
    return switch (event.kind()) {
      case CALL -> !source.openCalls().isEmpty() && source.openCalls().contains(event.call());
      case RETURN, THROWS, CALLING -> true;
      case HANDLE, RETURNING -> false;
    };
  }

  private static void writeCounters(PerfettoRecords out, int process, long nanos, Sample sample)
      throws IOException {
    if (sample.hasCpu()) {
      out.counter("CPU load", process, nanos);
      out.numberArgument("user", Notation.fraction(sample.userLoad()));
      out.numberArgument("kernel", Notation.fraction(sample.kernelLoad()));
      out.endRecord();
    }
    out.counter("Threads", process, nanos);
    out.numberArgument("total", Long.toString(sample.threads()));
    out.numberArgument("daemon", Long.toString(sample.daemonThreads()));
    out.endRecord();
    out.counter("Memory", process, nanos);
    out.numberArgument("used", Long.toString(sample.memoryUsed()));
    out.endRecord();
  }
}
