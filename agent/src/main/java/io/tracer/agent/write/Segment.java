package io.tracer.agent.write;

import io.tracer.agent.record.ClassNames;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.write.TraceWriter;
import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;

/**
 * One output file, and everything that the writer knows about it. What outlasts a file, such as a
 * thread's open calls, is in the {@link Cursor}s.
 */
public final class Segment implements Closeable {
  /** Bounds what a kill can lose. */
  static final long FLUSH_NANOS = 200_000_000;

  final OutputFile file;
  final TraceWriter writer;
  final WrittenNames names;
  final Gaps gaps;

  /** How many of its calls are of the application's own code. */
  long ownCalls;

  private long flushedAt = System.nanoTime();
  private long flushedSize;

  /** Takes over the file, and begins a trace in it. */
  public Segment(
      OutputFile file,
      long startStamp,
      Instant startTime,
      Map<String, String> labels,
      ClassNames classNames)
      throws IOException {
    this.file = file;
    try {
      writer = new TraceWriter(file.path(), file.archive, startStamp, startTime, labels);
    } catch (IOException failure) {
      file.discard();
      throw new IOException(
          "cannot write " + file.path() + " (" + Messages.cause(failure) + ")", failure);
    }
    names = new WrittenNames(writer.definitions(), classNames);
    gaps = new Gaps(writer);
  }

  /** Returns the size at which the lines in memory have to go to disk. */
  long flushSize() {
    return flushedSize + TraceWriter.FLUSH_BYTES;
  }

  void flushIfDue() throws IOException {
    boolean late = System.nanoTime() - flushedAt > FLUSH_NANOS;
    if (late || writer.size() >= flushSize()) {
      writer.flush();
      file.claim.renew();
      flushedSize = writer.size();
      flushedAt = System.nanoTime();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      writer.close();
    } finally {
      file.close();
    }
  }
}
