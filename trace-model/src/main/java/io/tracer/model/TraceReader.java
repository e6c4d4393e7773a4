package io.tracer.model;

import io.tracer.model.internal.read.EventReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a trace event by event, in time order and with calls well nested on each thread. Memory
 * grows with the distinct names and the open calls, not with the number of events.
 *
 * <pre>{@code
 * try (TraceReader reader = TraceReader.open(path, System.err::println)) {
 *   for (TraceEvent event = reader.next(); event != null; event = reader.next()) {
 *     if (event.type() == EventType.CALL) {
 *       System.out.println(event.call().method().name());
 *     }
 *   }
 * }
 * }</pre>
 */
public interface TraceReader extends Closeable {
  /**
   * Opens a trace archive, an unzipped {@code trace} file, or the folder that holds one.
   *
   * @param warnings gets one line for each kind of damage that reading works around, such as an
   *     unfinished archive or deleted lines; most arrive with the end of the trace
   * @throws IOException with a one-line message, if this is no trace that can be read
   */
  static TraceReader open(Path trace, Consumer<String> warnings) throws IOException {
    return EventReader.open(trace, warnings);
  }

  /** Describes the recorded run. */
  TraceInfo info();

  /**
   * Returns the next event, or null after the last. Events are immutable and may be kept.
   *
   * @throws IOException with a one-line message naming file, line and cause. A failed checksum
   *     shows only at the end, and then casts doubt on the events already returned.
   */
  @Nullable TraceEvent next() throws IOException;

  /** Returns how much of the trace has been read, from 0 to 1. */
  double progress();
}
