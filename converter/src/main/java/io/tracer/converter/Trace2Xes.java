package io.tracer.converter;

import io.tracer.converter.options.LogOptions;
import io.tracer.converter.read.TraceInputs;
import io.tracer.converter.store.CaseStore;
import io.tracer.converter.xes.LazyLog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.deckfour.xes.model.XLog;

/** Gives a trace as an OpenXES log. */
public final class Trace2Xes {
  private Trace2Xes() {}

  /**
   * Reads a trace into an ordinary log in memory, which takes about 2 kB an event.
   *
   * @param trace an archive, an unzipped {@code trace} file or its folder, or a folder of archives,
   *     in which the parts of a run are joined
   * @param warnings gets each warning about the trace as one line
   * @param options those of the command line, such as {@code "--case", "call"}
   * @throws IOException with a one-line message, where the command line would exit with 1
   * @throws IllegalArgumentException if the options are wrong
   */
  public static XLog read(Path trace, Consumer<String> warnings, String... options)
      throws IOException {
    LogOptions parsed = LogOptions.parse(options);
    try (CaseStore store =
            CaseStore.read(TraceInputs.tracesAt(trace), parsed.selection(), warnings::accept);
        LazyLog log = LazyLog.of(store.log(), parsed.profile())) {
      return log.inMemory();
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  /** Reads a trace with one case per thread. A damaged or unfinished trace is an error. */
  public static XLog read(Path trace) throws IOException {
    return read(trace, note -> {}, "--strict");
  }
}
