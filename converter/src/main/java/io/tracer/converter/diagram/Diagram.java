package io.tracer.converter.diagram;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A sequence diagram, in no syntax.
 *
 * @param title may be empty
 * @param origin makes the outermost calls
 * @param footnote short lines that say what is not drawn
 */
record Diagram(String title, Participant origin, List<DiagramRow> rows, List<String> footnote) {
  private static final int LONGEST_NAME = 48;
  private static final int LONGEST_TEXT = 80;

  /** A participant with the name that the syntax knows it by, and the one that the reader sees. */
  record Lifeline(Participant participant, String id, String label) {}

  /**
   * Returns them from left to right. Those of one application stand together, its databases last.
   */
  Map<Participant, Lifeline> lifelines() {
    Set<Participant> all = new LinkedHashSet<>(List.of(origin));
    for (DiagramRow row : rows) {
      if (row instanceof DiagramRow.Arrow arrow) {
        all.add(arrow.to());
      }
    }
    Map<Object, List<Participant>> groups = new LinkedHashMap<>();
    for (Participant each : all) {
      Object group = each.application().isEmpty() ? each : each.application();
      groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(each);
    }
    Map<Participant, Lifeline> lifelines = new LinkedHashMap<>();
    for (List<Participant> group : groups.values()) {
      group.sort(Comparator.comparing(each -> each.kind() == Participant.Kind.DATABASE));
      for (Participant each : group) {
        lifelines.put(each, new Lifeline(each, "p" + lifelines.size(), labelOf(each, all)));
      }
    }
    return lifelines;
  }

  /** Cuts a name or a message in the middle, since its end tells it from its neighbours. */
  static String clip(String text) {
    return clip(text, LONGEST_TEXT);
  }

  private static String clip(String text, int length) {
    if (text.codePointCount(0, text.length()) <= length) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, length / 2))
        + "…"
        + text.substring(text.offsetByCodePoints(text.length(), 1 - length / 2));
  }

  private static String labelOf(Participant participant, Set<Participant> all) {
    boolean hasNamesake =
        all.stream()
            .anyMatch(
                other ->
                    other.shortName().equals(participant.shortName())
                        && !other.name().equals(participant.name()));
    return clip(hasNamesake ? participant.name() : participant.shortName(), LONGEST_NAME);
  }
}
