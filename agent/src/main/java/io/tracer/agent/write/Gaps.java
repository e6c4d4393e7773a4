package io.tracer.agent.write;

import io.tracer.model.internal.text.Units;
import io.tracer.model.internal.write.TraceWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes down what could not be traced, and sums it up for the exit line. */
final class Gaps {
  private static final int NAMED_IN_SUMMARY = 5;

  private final TraceWriter writer;
  private final List<String> firstNames = new ArrayList<>();
  private final StringBuilder summary = new StringBuilder();
  private long untraced;
  private long lostEvents;

  /** Describes the events that were lost to the agent's own faults, if any were. */
  @Nullable String faults;

  Gaps(TraceWriter writer) {
    this.writer = writer;
  }

  void write(long stamp, String className, String method, String reason) {
    if (className.isEmpty()) {
      noteForWholeTrace(stamp, reason);
      return;
    }
    if (untraced < NAMED_IN_SUMMARY) {
      int parameters = method.lastIndexOf('(');
      String member = parameters < 0 ? "" : "#" + method.substring(0, parameters);
      firstNames.add(className.replace('/', '.') + member);
    }
    writer.untraced(stamp, className, method, reason);
    untraced++;
  }

  void countLost(int events) {
    lostEvents += events;
  }

  void noteForWholeTrace(long stamp, String what) {
    writer.untraced(stamp, "", "", what);
    summary.append("; ").append(what);
  }

  /** Returns what to add to the exit line. */
  String finish(long stamp) {
    if (lostEvents > 0) {
      noteForWholeTrace(
          stamp,
          Units.count(lostEvents, "event") + " lost or incomplete: no stack or heap was left");
    }
    if (faults != null) {
      noteForWholeTrace(stamp, faults);
    }
    if (untraced > 0) {
      summary.append("; untraced in whole or part: ").append(String.join(", ", firstNames));
      if (untraced > firstNames.size()) {
        summary.append(" and ").append(untraced - firstNames.size());
        summary.append(" more (see trace2xes summary)");
      }
    }
    return summary.toString();
  }
}
