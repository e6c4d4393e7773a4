package io.tracer.model.internal.read;

import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.text.Messages;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a run one after the other, with one start and one end. */
final class JoinedReader implements RunReader {
  private final RunState run;
  private final List<RecordedRun.RunPart> parts;
  private final Consumer<String> warnings;
  private final RecordedInfo info;
  private EventReader current;
  private int index;
  private boolean ended;

  JoinedReader(List<RecordedRun.RunPart> parts, boolean hasGaps, Consumer<String> warnings)
      throws IOException {
    this.parts = parts;
    this.warnings = warnings;
    this.run = new RunState(hasGaps ? RunState.Parts.SOME : RunState.Parts.ALL);
    this.current = openPart(0);
    this.info = current.info();
  }

  @Override
  public RecordedInfo info() {
    return info;
  }

  @Override
  public @Nullable RecordedEvent next() throws IOException {
    while (true) {
      RecordedEvent event = current.next();
      boolean isLastPart = index == parts.size() - 1;
      if (event == null && isLastPart) {
        if (!ended && Format.ENDED_BY_ROLL.equals(current.endedBy())) {
          warn("the run goes on in part " + (run.part + 1) + ", which is missing");
        }
        ended = true;
        return null;
      } else if (event == null) {
        moveToNextPart();
      } else if (event.type() == EventType.VM_DEATH ? isLastPart : index == 0 || !isStart(event)) {
        return event;
      }
    }
  }

  @Override
  public void listen(TaskListener listener) {
    run.tasks = listener;
  }

  @Override
  public double progress() {
    return (index + current.progress()) / parts.size();
  }

  @Override
  public void close() throws IOException {
    current.close();
  }

  private void moveToNextPart() throws IOException {
    index++;
    try {
      EventReader finished = current;
      current = openPart(run.part);
      finished.close();
    } catch (TraceException unreadable) {
      if (index < parts.size() - 1 || !parts.get(index).isUnfinished) {
        throw unreadable;
      }
      warn("the archive is cut off before its first event, so the run ends before it");
      ended = true;
    }
  }

  private static boolean isStart(TraceEvent event) {
    return event.type() == EventType.VM_START || event.type() == EventType.VM_INIT;
  }

  private EventReader openPart(long previous) throws IOException {
    EventReader reader = EventReader.open(parts.get(index).path, warnings, false, run);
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
    warnings.accept(Messages.oneLine(parts.get(index).path + ": " + what));
  }
}
