package io.tracer.model.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tracer.model.EventType;
import io.tracer.model.MethodInfo;
import io.tracer.model.TraceEvent;
import io.tracer.model.TraceReader;
import io.tracer.model.internal.format.Escapes;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.zip.ZipLayout;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes what can be read of a trace as a whole archive. */
public final class TraceRepairer {
  private final Writer out;
  private final Set<String> loaded = new HashSet<>();
  private final Set<Long> started = new HashSet<>();
  private long lines;
  private long now;

  private TraceRepairer(Writer out) {
    this.out = out;
  }

  /** Returns the number of lines in the new trace. Leaves {@code target} open. */
  public static long repair(Path source, OutputStream target, Consumer<String> warnings)
      throws IOException {
    ZipOutputStream zip = new ZipOutputStream(target);
    zip.setLevel(Deflater.BEST_SPEED);
    Writer out = new BufferedWriter(new OutputStreamWriter(zip, UTF_8), 64 * 1024);
    TraceRepairer repairer = new TraceRepairer(out);
    try (EventReader reader = EventReader.open(source, warnings, true)) {
      Instant time = reader.info().startTime();
      if (reader.info().hasRecordedClock()) {
        begin(zip, out, Format.INFO_ENTRY, time);
        for (Map.Entry<String, String> entry : reader.infoValues().entrySet()) {
          out.write(entry.getKey() + "=" + Escapes.escape(entry.getValue()) + "\n");
        }
      }
      begin(zip, out, Format.TRACE_ENTRY, time);
      repairer.writeTrace(reader);
      LineReader details = reader.rereadDetails();
      if (details != null) {
        begin(zip, out, Format.DETAILS_ENTRY, time);
        repairer.copyDetails(details);
      }
    }
    out.flush();
    zip.finish();
    return repairer.lines;
  }

  /** The basic time field is in UTC whatever the zone, and the extended one is exact. */
  private static void begin(ZipOutputStream zip, Writer out, String name, Instant time)
      throws IOException {
    out.flush();
    ZipEntry entry = new ZipEntry(name);
    LocalDateTime utc = LocalDateTime.ofInstant(time, ZoneOffset.UTC);
    entry.setTime(utc.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
    entry.setExtra(ZipLayout.unixTimeField(time.getEpochSecond()));
    zip.putNextEntry(entry);
  }

  private void writeTrace(TraceReader reader) throws IOException {
    now = reader.info().startStamp();
    line(LineType.VS, "");
    boolean initialized = false;
    for (TraceEvent event = reader.next(); event != null; event = reader.next()) {
      if (event.type() != EventType.VM_START) {
        now = event.stamp();
        if (!initialized) {
          line(LineType.VI, "");
          initialized = true;
        }
        write(event);
      }
    }
    if (!initialized) {
      line(LineType.VI, "");
    }
    line(LineType.VD, "");
  }

  private void write(TraceEvent event) throws IOException {
    switch (event.type()) {
      case CLASS_LOAD:
        loaded.remove(event.className());
        classField(requireNonNull(event.className()));
        break;
      case OBJECT_ALLOCATION:
      case OBJECT_FREE:
        line(
            event.type() == EventType.OBJECT_FREE ? LineType.OF : LineType.OA,
            classField(requireNonNull(event.className())) + ":" + event.objectId());
        break;
      case THREAD_START:
        threadField(event);
        break;
      case THREAD_END:
        line(LineType.TE, threadField(event));
        started.remove(event.threadId());
        break;
      case CALL:
        line(LineType.MN, callFields(event) + ":" + event.call().objectId());
        break;
      case RETURN:
        line(LineType.MX, callFields(event));
        break;
      case THROW:
        line(LineType.FP, callFields(event));
        break;
      default:
        break;
    }
  }

  private String callFields(TraceEvent event) throws IOException {
    MethodInfo method = event.call().method();
    return threadField(event)
        + classField(method.className())
        + ":"
        + Escapes.escape(method.name());
  }

  /** Writes the thread's TB first, if there is none yet. */
  private String threadField(TraceEvent event) throws IOException {
    String field = ":" + event.threadId();
    if (started.add(event.threadId())) {
      line(LineType.TB, field);
    }
    return field;
  }

  /** Writes the class's CL first, if there is none yet. */
  private String classField(String className) throws IOException {
    String field = ":" + Escapes.escape(className.replace('.', '/'));
    if (loaded.add(className)) {
      line(LineType.CL, field);
    }
    return field;
  }

  private void line(LineType type, String fields) throws IOException {
    out.write(type + ":" + now + fields + "\n");
    lines++;
  }

  /** Details that break off before the trace stay without an end, so that readers notice. */
  private void copyDetails(LineReader entry) throws IOException {
    Lines details = new Lines(entry, false, new Damage("", alreadyReported -> {}, true));
    boolean complete = false;
    String endedBy = Format.ENDED_BY_REPAIR;
    while (details.next()) {
      boolean marksCompleteness = details.type == LineType.OK || details.type == LineType.EN;
      complete |= details.stamp > now || (details.stamp == now && marksCompleteness);
      try {
        if (details.type == LineType.EN) {
          endedBy = details.stamp == now ? entry.text(2) : endedBy;
        } else if (details.stamp <= now || details.type == LineType.UT) {
          out.write(entry.line() + "\n");
        }
      } catch (TraceException.BadLine notText) {
        break;
      }
    }
    if (complete) {
      out.write(LineType.EN + ":" + now + ":" + Escapes.escape(endedBy) + ":" + lines + "\n");
    }
  }
}
