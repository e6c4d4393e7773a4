package io.tracer.converter.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Datum;
import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.LogWriter;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Sample;
import io.tracer.converter.log.Source;
import io.tracer.converter.text.Notation;
import io.tracer.converter.text.TextOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes the Trace Event format that Perfetto opens: a process per input, a track per thread, and
 * telemetry as counters. Times are microseconds since the earliest input began.
 */
final class TraceEventWriter implements LogWriter {
  private static final int CACHE_SIZE = 4096;

  private final @Nullable Rendered[] names = new Rendered[CACHE_SIZE];
  private final @Nullable Track[] tracks = new Track[CACHE_SIZE];

  private record Rendered(Method method, byte[] json) {}

  private record Track(int process, long thread, String name, byte[] json) {}

  @Override
  public void write(CaseLog log, OutputStream stream) throws IOException {
    TextOutput out = new TextOutput(stream);
    Arrays.fill(tracks, null);
    Instant origin =
        Collections.min(log.sources(), Comparator.comparing(Source::startTime)).startTime();
    out.raw("{\"displayTimeUnit\":\"ns\",\"otherData\":{\"start\":").json(origin.toString());
    String separator = "},\"traceEvents\":[\n";
    for (Source source : log.sources()) {
      String name = Objects.requireNonNullElse(source.labels().app(), "JVM");
      out.raw(separator)
          .raw("{\"ph\":\"M\",\"name\":\"process_name\",\"pid\":")
          .number(source.number());
      out.raw(",\"args\":{\"name\":").json(log.prefixOf(source) + name).raw("}}");
      separator = ",\n";
      for (Sample sample : source.samples()) {
        writeCounters(out, source, offset(origin, source) + sample.stamp(), sample);
      }
    }
    for (Case each : log.cases()) {
      long offset = offset(origin, each.source());
      for (LogEvent event : each.events()) {
        writeEvent(out, each, offset + event.stamp(), event);
      }
    }
    out.raw("\n]}\n").flush();
  }

  private static long offset(Instant origin, Source source) {
    return Duration.between(origin, source.startTime()).toNanos() - source.startStamp();
  }

  /** Call sites are instants, since one that throws has no end. */
  private void writeEvent(TextOutput out, Case each, long nanos, LogEvent event)
      throws IOException {
    byte[] track = track(out, each.source().number(), event);
    EventKind kind = event.kind();
    switch (kind) {
      case CALL -> out.raw(",\n{\"ph\":\"B\",\"name\":").raw(name(event.method()));
      case RETURN, THROWS -> out.raw(",\n{\"ph\":\"E\",\"name\":").raw(name(event.method()));
      case HANDLE ->
          out.raw(",\n{\"ph\":\"i\",\"s\":\"t\",\"name\":").json("catch " + event.caught());
      case CALLING, RETURNING ->
          out.raw(",\n{\"ph\":\"i\",\"s\":\"t\",\"name\":")
              .json(kind.type + " " + event.method().label());
    }
    writeTime(out.raw(track), nanos);
    Map<String, String> arguments = arguments(event);
    String separator = ",\"args\":{";
    for (Map.Entry<String, String> argument : arguments.entrySet()) {
      out.raw(separator).json(argument.getKey()).raw(':').json(argument.getValue());
      separator = ",";
    }
    out.raw(arguments.isEmpty() ? "}" : "}}");
  }

  private static Map<String, String> arguments(LogEvent event) {
    Map<String, String> arguments = new LinkedHashMap<>();
    boolean starts = event.kind() == EventKind.CALL || event.kind() == EventKind.CALLING;
    if (starts && event.objectId() != 0) {
      arguments.put("instanceId", Long.toString(event.objectId()));
    }
    List<Datum> data = Objects.requireNonNullElse(event.data(), List.of());
    for (int i = 0; i < data.size(); i++) {
      arguments.put(starts ? "param" + (i + 1) : "returnValue", data.get(i).text());
    }
    if (event.kind() == EventKind.THROWS || event.thrown() != null) {
      arguments.put("exThrown", Objects.requireNonNullElse(event.thrown(), "unknown"));
    }
    return arguments;
  }

  /** Returns the event's process and thread, having named the thread if need be. */
  private byte[] track(TextOutput out, int process, LogEvent event) throws IOException {
    int slot = Math.floorMod(event.threadId(), CACHE_SIZE);
    Track track = tracks[slot];
    if (track == null
        || track.process != process
        || track.thread != event.threadId()
        || !track.name.equals(event.threadName())) {
      byte[] json = (",\"pid\":" + process + ",\"tid\":" + event.threadId()).getBytes(UTF_8);
      track = new Track(process, event.threadId(), event.threadName(), json);
      tracks[slot] = track;
      out.raw(",\n{\"ph\":\"M\",\"name\":\"thread_name\"").raw(json);
      out.raw(",\"args\":{\"name\":").json(event.threadName()).raw("}}");
    }
    return track.json;
  }

  private byte[] name(Method method) throws IOException {
    int slot = method.index() % CACHE_SIZE;
    Rendered name = names[slot];
    if (name == null || name.method != method) {
      name = new Rendered(method, TextOutput.render(out -> out.json(method.label())));
      names[slot] = name;
    }
    return name.json;
  }

  private static void writeCounters(TextOutput out, Source source, long nanos, Sample sample)
      throws IOException {
    if (sample.hasCpu()) {
      beginCounter(out, source, nanos, "CPU load")
          .raw("\"user\":" + Notation.fraction(sample.userLoad()));
      out.raw(",\"kernel\":" + Notation.fraction(sample.kernelLoad()) + "}}");
    }
    beginCounter(out, source, nanos, "Threads").raw("\"total\":").number(sample.threads());
    out.raw(",\"daemon\":").number(sample.daemonThreads()).raw("}}");
    beginCounter(out, source, nanos, "Memory")
        .raw("\"used\":")
        .number(sample.memoryUsed())
        .raw("}}");
  }

  private static TextOutput beginCounter(TextOutput out, Source source, long nanos, String name)
      throws IOException {
    out.raw(",\n{\"ph\":\"C\",\"name\":").json(name).raw(",\"pid\":").number(source.number());
    writeTime(out, nanos);
    return out.raw(",\"args\":{");
  }

  private static void writeTime(TextOutput out, long nanos) throws IOException {
    int fraction = Math.floorMod(nanos, 1000);
    out.raw(",\"ts\":").number(Math.floorDiv(nanos, 1000)).raw('.');
    out.number(fraction / 100).number(fraction / 10 % 10).number(fraction % 10);
  }
}
