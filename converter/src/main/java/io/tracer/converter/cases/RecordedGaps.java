package io.tracer.converter.cases;

import io.tracer.converter.log.RecordingLimits;
import io.tracer.model.Untraced;
import io.tracer.model.internal.format.Descriptors;
import io.tracer.model.internal.text.Units;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Collects what the agent says it left out of one run, and words it for the user. */
final class RecordedGaps {
  private static final int MAX_LISTED = 1000;
  private static final int MAX_NAMED_IN_NOTE = 10;
  private static final Pattern COUNT =
      Pattern.compile("(?<![\\d,])(\\d{1,3}(?:,\\d{3}){0,4}) (call|event)s?\\b");

  private final List<Untraced> listed = new ArrayList<>();

  /** Sentences about the whole run, without their counts, and the sum of those. */
  private final Map<Sentence, Long> general = new LinkedHashMap<>();

  private final Set<String> muted = new LinkedHashSet<>();
  private long failures;

  /** The noun is empty if the sentence counts nothing. */
  private record Sentence(String before, String noun, String after) {
    String with(long count) {
      return noun.isEmpty() ? before : before + Units.count(count, noun) + after;
    }
  }

  void add(Untraced gap) {
    if (RecordingLimits.isMuted(gap)) {
      // Each part of a run repeats the methods that are muted by then.
      if (muted.add(labelOf(gap))) {
        listed.add(gap);
      }
      return;
    }
    if (gap.className().isEmpty()) {
      addGeneral(gap.reason());
    } else {
      failures++;
    }
    if (listed.size() - muted.size() < MAX_LISTED) {
      listed.add(gap);
    }
  }

  List<Untraced> listed() {
    return listed;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    general.forEach((sentence, count) -> notes.add(sentence.with(count)));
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

  /** Each part of a run counts what it left out, and a day's parts must not make a note each. */
  private void addGeneral(String reason) {
    Matcher count = COUNT.matcher(reason);
    boolean counts = count.find();
    Sentence sentence =
        counts
            ? new Sentence(
                reason.substring(0, count.start()), count.group(2), reason.substring(count.end()))
            : new Sentence(reason, "", "");
    if (general.size() < MAX_LISTED || general.containsKey(sentence)) {
      general.merge(
          sentence, counts ? Long.parseLong(count.group(1).replace(",", "")) : 0, Long::sum);
    }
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
