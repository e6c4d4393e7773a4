package io.tracer.model.internal.read;

import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import io.tracer.model.TraceInfo;
import io.tracer.model.TraceReader;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.text.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a run one after the other, with one start and one end. */
final class JoinedReader implements TraceReader {
  final RunState run;
  private final List<Path> parts;
  private final Consumer<String> warnings;
  private final TraceInfo info;
  private EventReader current;
  private int index;
  private boolean ended;

  JoinedReader(List<Path> parts, boolean hasGaps, Consumer<String> warnings) throws IOException {
    this.parts = parts;
    this.warnings = warnings;
    this.run = new RunState(hasGaps ? RunState.Parts.SOME : RunState.Parts.ALL);
    this.current = openPart(0);
    this.info = current.info();
  }

  @Override
  public TraceInfo info() {
    return info;
  }

  @Override
  public @Nullable TraceEvent next() throws IOException {
    while (true) {
      TraceEvent event = current.next();
      boolean isLastPart = index == parts.size() - 1;
      if (event == null && isLastPart) {
        if (!ended && Format.ENDED_BY_ROLL.equals(current.endedBy())) {
          warn("the run goes on in part " + (run.part + 1) + ", which is missing");
        }
        ended = true;
        return null;
      } else if (event == null) {
        index++;
        if (index == parts.size() - 1 && wasKilledAsItBegan(parts.get(index))) {
          warn("the archive is cut off before its first event, so the run ends before it");
          ended = true;
        } else {
          current.close();
          current = openPart(run.part);
        }
      } else if (event.type() == EventType.VM_DEATH ? isLastPart : index == 0 || !isStart(event)) {
        return event;
      }
    }
  }

  @Override
  public double progress() {
    return (index + current.progress()) / parts.size();
  }

  @Override
  public void close() throws IOException {
    current.close();
  }

  private static boolean wasKilledAsItBegan(Path part) throws IOException {
    if (!Files.exists(Paths.get(part + Format.PENDING_DETAILS_SUFFIX))) {
      return false;
    }
    try {
      EventReader.open(part, warning -> {}).close();
      return false;
    } catch (TraceException unreadable) {
      return true;
    }
  }

  private static boolean isStart(TraceEvent event) {
    return event.type() == EventType.VM_START || event.type() == EventType.VM_INIT;
  }

  private EventReader openPart(long previous) throws IOException {
    EventReader reader = EventReader.open(parts.get(index), warnings, false, run);
    long first = previous + 1;
    long last = run.part - 1;
    if (first <= last) {
      warn(
          (first == last ? "part " + first + " is" : "parts " + first + " to " + last + " are")
              + " missing before it, so the calls that were running then are incomplete");
    }
    return reader;
  }

  private void warn(String what) {
    warnings.accept(Messages.oneLine(parts.get(index) + ": " + what));
  }
}
