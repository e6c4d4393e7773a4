package io.tracer.agent.write;

import io.tracer.agent.options.BadOptionException;
import io.tracer.agent.options.Options;
import io.tracer.agent.record.CallFilter;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.write.file.OutputName;
import io.tracer.agent.write.merge.Merger;
import io.tracer.model.internal.format.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A recording without a writer thread: the test calls the probes, and says when to write. */
public final class HandDrivenRecording {
  public final Recorder recorder;
  final TraceParts parts;
  final Merger merger;
  final Roller roller;
  private final Path folder;

  public HandDrivenRecording(Path folder, String optionText)
      throws IOException, BadOptionException {
    this.folder = folder;
    Options options = new Options("out=t.zip," + optionText);
    CallFilter filter = new CallFilter(!options.trigger.isEmpty(), options.sample, options.mute);
    recorder = new Recorder(true, filter, () -> {});
    OutputName name = OutputName.of(options, folder.toFile(), "1", Instant.now());
    parts =
        new TraceParts(name, options, System.nanoTime(), Instant.now(), Map.of(), recorder.classes);
    merger = new Merger(recorder, parts.current());
    roller = new Roller(merger, parts, options);
  }

  /** Ends the round that is under way, or else makes a whole one. */
  void round() throws IOException {
    if (!merger.isInRound()) {
      merger.beginRound(false);
    }
    while (merger.isInRound()) {
      merger.writeUpTo(Long.MAX_VALUE);
      parts.current().flushIfDue(false);
    }
  }

  /** Returns the exit line. */
  public String finish() throws IOException {
    round();
    round();
    merger.writeUnreportedLosses(merger.cutoff());
    merger.writeMissing(merger.cutoff());
    parts.current().writer.end(merger.cutoff(), Format.ENDED_BY_EXIT);
    return parts.finishLast() + merger.describeGaps();
  }

  List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
