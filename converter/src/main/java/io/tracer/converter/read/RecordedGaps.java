package io.tracer.converter.read;

import io.tracer.model.internal.format.Descriptors;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import io.tracer.model.internal.gap.GapSummaries;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects what the agent says it left out of one run. */
public final class RecordedGaps {
  private static final int MAX_LISTED = 1000;
  private static final int MAX_NAMED_IN_NOTE = 10;

  private final List<Gap> listed = new ArrayList<>();
  private final Map<Topic, Gap> ofWholeRun = new LinkedHashMap<>();
  private final Set<String> muted = new LinkedHashSet<>();
  private long ofClasses;

  /** Gaps with the same topic make one note, or a day's parts would make a note each. */
  private record Topic(GapKind kind, String subject) {
    Topic(Gap gap) {
      this(gap.kind, gap.kind.addsUp() ? gap.subject : gap.reason());
    }
  }

  public void add(Gap gap) {
    if (gap.kind == GapKind.MUTED) {
      // Each part of a run repeats the methods that are muted by then.
      if (muted.add(labelOf(gap))) {
        listed.add(gap);
      }
      return;
    }
    if (!gap.isOfWholeTrace()) {
      ofClasses++;
    } else if (ofWholeRun.size() < MAX_LISTED || ofWholeRun.containsKey(new Topic(gap))) {
      ofWholeRun.merge(
          new Topic(gap), gap, (sum, more) -> sum.kind.addsUp() ? sum.plus(more) : sum);
    }
    if (!GapTotals.addToItsLike(listed, gap) && listed.size() - muted.size() < MAX_LISTED) {
      listed.add(gap);
    }
  }

  /** Returns the first gaps, and all muted methods. */
  public List<Gap> listed() {
    return listed;
  }

  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    ofWholeRun.values().forEach(gap -> notes.add(gap.reason()));
    if (ofClasses > 0) {
      notes.add(GapSummaries.untracedNote(ofClasses));
    }
    if (!muted.isEmpty()) {
      notes.add(
          GapSummaries.mutedNote(muted.stream().limit(MAX_NAMED_IN_NOTE).toList(), muted.size()));
    }
    return notes;
  }

  private static String labelOf(Gap gap) {
    String descriptor = gap.method().substring(gap.methodName().length());
    return gap.className()
        + "."
        + gap.methodName()
        + (descriptor.isEmpty() ? "" : Descriptors.parameters(descriptor));
  }
}
