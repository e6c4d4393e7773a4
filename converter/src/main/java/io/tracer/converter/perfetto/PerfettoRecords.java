package io.tracer.converter.perfetto;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import io.tracer.converter.json.JsonOutput;
import io.tracer.converter.log.Handoff;
import io.tracer.converter.log.Method;
import io.tracer.model.internal.format.Format;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the records of Perfetto's list of events, one on each line. A slice, instant or counter
 * then takes arguments, up to {@link #endRecord}.
 */
final class PerfettoRecords implements Closeable {
  private static final int CACHE_SIZE = 4096;

  private static final SerializableString TIME = new SerializedString("ts");
  private static final SerializableString ARGUMENTS = new SerializedString("args");
  private static final SerializableString INSTANCE_ID = new SerializedString("instanceId");

  private final JsonGenerator json;
  private final @Nullable SliceFields[] slices = new SliceFields[CACHE_SIZE];
  private final @Nullable Track[] namedTracks = new Track[CACHE_SIZE];
  private final char[] digits = new char[24];
  private Track track = new Track(0, 0, "");
  private boolean hasArguments;
  private long flows;

  /**
   * The first fields of a method's slices. They are encoded once, since most records are slices.
   */
  private record SliceFields(Method method, SerializableString begin, SerializableString end) {}

  private static final class Track {
    final int process;
    final long thread;
    final String name;

    /** Its fields, encoded once like those of a slice. */
    final SerializableString fields;

    /** The hand-off that the latest arrow to this thread came from. */
    @Nullable Handoff arrivedFrom;

    Track(int process, long thread, String name) {
      this.process = process;
      this.thread = thread;
      this.name = name;
      this.fields = new SerializedString("\"pid\":" + process + ",\"tid\":" + tidOf(thread) + ",");
    }
  }

  PerfettoRecords(OutputStream out) throws IOException {
    json = JsonOutput.to(out).setRootValueSeparator(new SerializedString(",\n"));
  }

  void nameProcess(int process, String name) throws IOException {
    beginRecord("M", "process_name");
    json.writeNumberField("pid", process);
    argument("name", name);
    endRecord();
  }

  /** Puts the next slices and instants on this thread, and names it if need be. */
  void useTrack(int process, long thread, String name) throws IOException {
    int slot = Math.floorMod(thread, CACHE_SIZE);
    Track named = namedTracks[slot];
    if (named != null
        && named.process == process
        && named.thread == thread
        && named.name.equals(name)) {
      track = named;
      return;
    }
    track = new Track(process, thread, name);
    namedTracks[slot] = track;
    beginRecord("M", "thread_name");
    writeTrack();
    argument("name", name);
    endRecord();
  }

  void beginSlice(Method method, long nanos) throws IOException {
    slice(fieldsOf(method).begin, nanos);
  }

  void endSlice(Method method, long nanos) throws IOException {
    slice(fieldsOf(method).end, nanos);
  }

  void instant(String name, long nanos) throws IOException {
    json.writeStartObject();
    json.writeStringField("ph", "i");
    json.writeStringField("s", "t");
    json.writeStringField("name", name);
    writeTrack();
    writeTime(nanos);
  }

  /** Draws an arrow to the slice that has just begun, unless its task's run has one already. */
  void flow(Handoff handoff, int fromProcess, long fromThread, long fromNanos, long toNanos)
      throws IOException {
    if (handoff.equals(track.arrivedFrom)) {
      return;
    }
    track.arrivedFrom = handoff;
    flows++;
    flowEnd("s", fromProcess, fromThread, fromNanos);
    endRecord();
    flowEnd("f", track.process, track.thread, toNanos);
    // Binds to the slice around this moment, not to the next one.
    json.writeStringField("bp", "e");
    numberArgument("waitedNanos", Long.toString(handoff.waitedNanos()));
    endRecord();
  }

  void counter(String name, int process, long nanos) throws IOException {
    beginRecord("C", name);
    json.writeNumberField("pid", process);
    writeTime(nanos);
  }

  void argument(String key, String text) throws IOException {
    beginArgument(key);
    json.writeString(text);
  }

  /** As a string, like every argument. Most slices have one, so it takes the quickest way. */
  void instanceId(long id) throws IOException {
    beginArguments();
    json.writeFieldName(INSTANCE_ID);
    byte[] text = Long.toString(id).getBytes(US_ASCII);
    json.writeRawUTF8String(text, 0, text.length);
  }

  void numberArgument(String key, String number) throws IOException {
    beginArgument(key);
    json.writeNumber(number);
  }

  void endRecord() throws IOException {
    if (hasArguments) {
      json.writeEndObject();
      hasArguments = false;
    }
    json.writeEndObject();
  }

  @Override
  public void close() throws IOException {
    json.close();
  }

  private void flowEnd(String phase, int process, long thread, long nanos) throws IOException {
    beginRecord(phase, "hand-off");
    json.writeStringField("cat", "hand-off");
    json.writeNumberField("id", flows);
    json.writeNumberField("pid", process);
    json.writeNumberField("tid", tidOf(thread));
    writeTime(nanos);
  }

  private void beginRecord(String phase, String name) throws IOException {
    json.writeStartObject();
    json.writeStringField("ph", phase);
    json.writeStringField("name", name);
  }

  private void beginArgument(String key) throws IOException {
    beginArguments();
    json.writeFieldName(key);
  }

  private void beginArguments() throws IOException {
    if (!hasArguments) {
      json.writeFieldName(ARGUMENTS);
      json.writeStartObject();
      hasArguments = true;
    }
  }

  private void slice(SerializableString fields, long nanos) throws IOException {
    json.writeStartObject();
    json.writeRaw(fields);
    json.writeRaw(track.fields);
    writeTime(nanos);
  }

  private SliceFields fieldsOf(Method method) throws IOException {
    int slot = method.index() % CACHE_SIZE;
    SliceFields fields = slices[slot];
    if (fields == null || fields.method != method) {
      String name = JsonOutput.quoted(method.label()).getValue();
      fields = new SliceFields(method, sliceFields('B', name), sliceFields('E', name));
      slices[slot] = fields;
    }
    return fields;
  }

  private static SerializableString sliceFields(char phase, String quotedName) {
    return new SerializedString("\"ph\":\"" + phase + "\",\"name\":" + quotedName + ",");
  }

  /** The ids of lanes do not fit Perfetto's 32 bits. */
  private static long tidOf(long thread) {
    return thread < Format.FIRST_LANE ? thread : Integer.MAX_VALUE - (thread - Format.FIRST_LANE);
  }

  private void writeTrack() throws IOException {
    json.writeNumberField("pid", track.process);
    json.writeNumberField("tid", tidOf(track.thread));
  }

  /** Writes microseconds with three decimals. A double would lose some in a long trace. */
  private void writeTime(long nanos) throws IOException {
    int start = digits.length;
    long rest = Math.max(0, nanos);
    do {
      if (start == digits.length - 3) {
        digits[--start] = '.';
      }
      digits[--start] = (char) ('0' + rest % 10);
      rest /= 10;
    } while (rest > 0 || start > digits.length - 5);
    json.writeFieldName(TIME);
    json.writeNumber(digits, start, digits.length - start);
  }
}
