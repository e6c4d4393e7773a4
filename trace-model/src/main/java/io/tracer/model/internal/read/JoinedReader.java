package io.tracer.model.internal.read;

import static java.util.Objects.requireNonNull;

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
  private final List<RunPart> parts;
  private final Consumer<String> warnings;
  private final RecordedInfo info;

  /** Null after the last part. */
  private @Nullable EventReader current;

  private int index = -1;
  private boolean isFirst = true;

  /** Throws if none of the parts opens. */
  JoinedReader(List<RunPart> parts, boolean hasGaps, Consumer<String> warnings) throws IOException {
    this.parts = parts;
    this.warnings = warnings;
    this.run = new RunState(hasGaps ? RunState.Parts.SOME : RunState.Parts.ALL);
    openNextPart();
    this.info = requireNonNull(current).info();
  }

  @Override
  public RecordedInfo info() {
    return info;
  }

  @Override
  public @Nullable RecordedEvent next() throws IOException {
    while (current != null) {
      RecordedEvent event = nextIn(current);
      boolean isLast = index == parts.size() - 1;
      if (event == null) {
        if (isLast && Format.ENDED_BY_ROLL.equals(current.endedBy())) {
          warn("the run goes on in part " + (run.part + 1) + ", which is missing");
        }
        run.brokeOff = !current.sawVmDeath();
        isFirst = false;
        close();
        openNextPart();
      } else if (event.type() == EventType.VM_DEATH ? isLast : isFirst || !isStart(event)) {
        return event;
      }
    }
    return null;
  }

  @Override
  public void listen(TaskListener listener) {
    run.tasks = listener;
  }

  @Override
  public void listenToLosses(LossListener listener) {
    run.losses = listener;
  }

  @Override
  public void expectCallTrees() {
    run.limits.expectCallTrees();
  }

  @Override
  public void numberCallsByStamp() {
    run.timeline.numberedFrom = info.runStartStamp();
  }

  @Override
  public double progress() {
    return current == null ? 1 : (index + current.progress()) / parts.size();
  }

  @Override
  public void close() throws IOException {
    if (current != null) {
      current.close();
      current = null;
    }
  }

  private @Nullable RecordedEvent nextIn(EventReader part) throws IOException {
    try {
      return part.next();
    } catch (TraceException.BadLine damage) {
      warnings.accept(damage.getMessage() + "; the rest of this part counts as missing");
      return null;
    }
  }

  private static boolean isStart(TraceEvent event) {
    return event.type() == EventType.VM_START || event.type() == EventType.VM_INIT;
  }

  private void openNextPart() throws IOException {
    while (current == null && ++index < parts.size()) {
      long firstMissing = run.part + 1;
      try {
        current = EventReader.open(parts.get(index).path, warnings, false, run);
        warnOfMissing(firstMissing, run.part - 1);
      } catch (TraceException unreadable) {
        boolean isLast = index == parts.size() - 1;
        if (isLast && isFirst) {
          throw unreadable;
        } else if (isLast && parts.get(index).isPending) {
          warn("the archive is cut off before its first event, so the run ends before it");
        } else {
          warnings.accept(RunPart.asMissing(unreadable));
        }
      }
    }
  }

  private void warnOfMissing(long first, long last) {
    if (first <= last) {
      warn(
          (first == last ? "part " + first + " is" : "parts " + first + " to " + last + " are")
              + " missing before it, so the calls that were running then are incomplete");
    }
  }

  private void warn(String what) {
    warnings.accept(Messages.oneLine(parts.get(index).path + ": " + what));
  }
}
