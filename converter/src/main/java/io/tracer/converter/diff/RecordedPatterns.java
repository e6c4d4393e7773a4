package io.tracer.converter.diff;

import io.tracer.converter.log.Source;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.read.RecordedInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The agent's {@code include} and {@code exclude} on one side of a comparison. Sides that differ in
 * them are still compared, since a pattern often changes along with the code.
 */
final class RecordedPatterns {
  private static final List<String> OPTIONS = List.of(Format.KEY_INCLUDE, Format.KEY_EXCLUDE);
  private static final String NONE = "(none)";

  /**
   * Like {@code include=com.acme.*}, one for each pattern. Older traces and baselines give none.
   */
  final SortedSet<String> settings = new TreeSet<>();

  static boolean isSetting(String text) {
    return OPTIONS.stream().anyMatch(option -> text.startsWith(option + "="));
  }

  void add(Source source) {
    RecordedInfo info = source.info();
    for (String option : OPTIONS) {
      String patterns = info == null ? null : info.value(option);
      if (patterns != null) {
        for (String pattern : patterns.split(":", -1)) {
          settings.add(option + "=" + (pattern.isEmpty() ? NONE : pattern));
        }
      }
    }
  }

  /** Returns a sentence for each option that both sides name, and in which they differ. */
  static List<String> remarks(RecordedPatterns before, RecordedPatterns after) {
    List<String> remarks = new ArrayList<>();
    for (String option : OPTIONS) {
      String earlier = before.valueOf(option);
      String later = after.valueOf(option);
      if (!earlier.isEmpty() && !later.isEmpty() && !earlier.equals(later)) {
        remarks.add(
            "BEFORE was recorded with "
                + option
                + "="
                + earlier
                + " and AFTER with "
                + option
                + "="
                + later
                + ", so calls may differ for that reason alone.");
      }
    }
    return remarks;
  }

  private String valueOf(String option) {
    return settings.stream()
        .filter(setting -> setting.startsWith(option + "="))
        .map(setting -> setting.substring(option.length() + 1))
        .collect(Collectors.joining(":"));
  }
}
