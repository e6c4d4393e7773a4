package io.tracer.agent.write.merge;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.text.Units;
import io.tracer.model.internal.write.TraceWriter;
import java.util.ArrayList;
import java.util.List;

/** Writes down what is not traced, repeats it in later parts, and sums it up for the exit line. */
final class WrittenGaps {
  private static final int NAMED_IN_SUMMARY = 5;

  /** Bounds the memory of a long run, and what each of its parts repeats. */
  private static final int MAX_REPEATED = 10_000;

  private final List<String> firstNames = new ArrayList<>();
  private final StringBuilder summary = new StringBuilder();

  /** Class, method and reason of each. */
  private final List<String[]> repeated = new ArrayList<>();

  private long count;
  private long untraced;
  long mutedMethods;

  /** An empty class name stands for the whole trace. */
  void write(TraceWriter writer, long stamp, String className, String method, String reason) {
    boolean muted = reason.startsWith(Format.MUTED);
    if (repeated.size() < MAX_REPEATED) {
      repeated.add(new String[] {className, method, reason.intern()});
    }
    if (className.isEmpty()) {
      summary.append("; ").append(reason);
    } else if (!muted && untraced < NAMED_IN_SUMMARY) {
      int parameters = method.lastIndexOf('(');
      String member = parameters < 0 ? "" : "#" + method.substring(0, parameters);
      firstNames.add(className.replace('/', '.') + member);
    }
    writer.untraced(stamp, className, method, reason);
    count++;
    mutedMethods += muted ? 1 : 0;
    untraced += muted || className.isEmpty() ? 0 : 1;
  }

  /** Returns no less than the number of lines that {@link #repeat} writes. */
  int repeatedLines() {
    return repeated.size() + 1;
  }

  void repeat(TraceWriter next) {
    for (String[] gap : repeated) {
      next.untraced(next.repeats().gap(), gap[0], gap[1], gap[2]);
    }
    if (count > repeated.size()) {
      String more = Units.count(count - repeated.size(), "more gap");
      next.untraced(next.repeats().gap(), "", "", "earlier parts of the run name " + more);
    }
  }

  String forExitLine() {
    StringBuilder text = new StringBuilder(summary);
    if (untraced > 0) {
      text.append("; untraced in whole or part: ").append(String.join(", ", firstNames));
      if (untraced > firstNames.size()) {
        text.append(" and ").append(untraced - firstNames.size());
        text.append(" more (see trace2xes summary)");
      }
    }
    return text.toString();
  }
}
