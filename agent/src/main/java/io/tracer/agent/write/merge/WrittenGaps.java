package io.tracer.agent.write.merge;

import io.tracer.agent.record.buffer.Heap;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import io.tracer.model.internal.gap.GapSummaries;
import io.tracer.model.internal.write.TraceWriter;
import java.util.ArrayList;
import java.util.List;

/** Writes down what is not traced, repeats it in later parts, and sums it up for the exit line. */
final class WrittenGaps {
  private static final int NAMED_IN_SUMMARY = 5;

  /** Bounds the memory of a long run, and what each of its parts repeats. */
  private static final int MAX_REPEATED = Math.min(10_000, Heap.entriesInShare(64, 400));

  private static final int MAX_SUMMARY_LENGTH = 2000;

  private final List<String> firstNames = new ArrayList<>();
  private final StringBuilder summary = new StringBuilder();
  private final List<Gap> repeated = new ArrayList<>();
  private long count;
  private long untraced;
  long mutedMethods;

  void write(TraceWriter writer, long stamp, Gap gap) {
    boolean muted = gap.kind == GapKind.MUTED;
    boolean isWorded = gap.isOfWholeTrace() || gap.kind == GapKind.HOOK_UNMATCHED;
    if (repeated.size() < MAX_REPEATED) {
      repeated.add(gap);
    }
    if (isWorded && (summary.length() < MAX_SUMMARY_LENGTH || gap.kind == GapKind.LIMIT)) {
      summary
          .append("; ")
          .append(gap.isOfWholeTrace() ? "" : nameOf(gap) + ": ")
          .append(gap.reason());
    } else if (!muted && !isWorded && untraced < NAMED_IN_SUMMARY) {
      firstNames.add(nameOf(gap));
    }
    writer.untraced(stamp, gap);
    count++;
    mutedMethods += muted ? 1 : 0;
    untraced += muted || isWorded ? 0 : 1;
  }

  /** Returns no less than the number of lines that {@link #repeat} writes. */
  int repeatedLines() {
    return repeated.size() + 1;
  }

  void repeat(TraceWriter next) {
    for (Gap gap : repeated) {
      next.untraced(next.repeats().gap(), gap);
    }
    if (count > repeated.size()) {
      Gap more = Gap.counting(GapKind.IN_EARLIER_PARTS, count - repeated.size());
      next.untraced(next.repeats().gap(), more);
    }
  }

  String forExitLine() {
    return summary
        + (untraced == 0 ? "" : "; " + GapSummaries.untracedAtExit(firstNames, untraced));
  }

  private static String nameOf(Gap gap) {
    return gap.className() + (gap.method().isEmpty() ? "" : "#" + gap.methodName());
  }
}
