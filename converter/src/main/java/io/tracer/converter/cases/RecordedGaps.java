package io.tracer.converter.cases;

import io.tracer.converter.log.RecordingLimits;
import io.tracer.model.Untraced;
import io.tracer.model.internal.format.Descriptors;
import io.tracer.model.internal.text.Units;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Collects what the agent says it left out of one run, and words it for the user. */
final class RecordedGaps {
  private static final int MAX_LISTED = 1000;
  private static final int MAX_NAMED_IN_NOTE = 10;

  private final List<Untraced> listed = new ArrayList<>();
  private final List<String> general = new ArrayList<>();
  private final Set<String> muted = new LinkedHashSet<>();
  private long failures;

  void add(Untraced gap) {
    if (RecordingLimits.isMuted(gap)) {
      // Each part of a run repeats the methods that are muted by then.
      if (muted.add(labelOf(gap))) {
        listed.add(gap);
      }
      return;
    }
    failures += gap.className().isEmpty() ? 0 : 1;
    if (listed.size() - muted.size() < MAX_LISTED) {
      listed.add(gap);
      if (gap.className().isEmpty()) {
        general.add(gap.reason());
      }
    }
  }

  List<Untraced> listed() {
    return listed;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>(general);
    if (failures > 0) {
      notes.add(
          Units.count(failures)
              + " of its classes or methods ran untraced in whole or part; trace2xes summary names them");
    }
    if (!muted.isEmpty()) {
      int unnamed = muted.size() - MAX_NAMED_IN_NOTE;
      notes.add(
          "the later calls of "
              + Units.count(muted.size(), "muted method")
              + " are missing: "
              + muted.stream().limit(MAX_NAMED_IN_NOTE).collect(Collectors.joining(", "))
              + (unnamed > 0
                  ? ", and " + Units.count(unnamed) + " more that trace2xes summary names"
                  : ""));
    }
    return notes;
  }

  private static String labelOf(Untraced gap) {
    String method = gap.method();
    int descriptor = method.indexOf('(');
    return gap.className()
        + "."
        + (descriptor < 0
            ? method
            : method.substring(0, descriptor)
                + Descriptors.parameters(method.substring(descriptor)));
  }
}
