package io.tracer.converter.findings;

import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.StepKeys;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts the statements of one case that have the same text and the same parameters. */
final class Duplicates {
  /** A case with more is a batch, whose later statements are not remembered. */
  private static final int MAX_REMEMBERED = 2000;

  private final Map<List<String>, Long> runs = new HashMap<>(0);

  /** Takes a statement's attributes, and returns how often it has run now. */
  long add(List<CallAttribute> attributes) {
    List<String> statement =
        attributes.stream()
            .filter(
                each ->
                    each.key.equals(StepKeys.QUERY_TEXT)
                        || each.key.startsWith(StepKeys.QUERY_PARAMETER))
            .map(each -> each.key + "=" + each.value)
            .toList();
    boolean isComparable =
        CallAttribute.valueIn(attributes, StepKeys.BATCH_SIZE, "").isEmpty()
            && hasAllParameters(attributes, statement.size() - 1);
    return isComparable && (runs.size() < MAX_REMEMBERED || runs.containsKey(statement))
        ? runs.merge(statement, 1L, Long::sum)
        : 1;
  }

  /** Values that were masked or not recorded may differ. */
  private static boolean hasAllParameters(List<CallAttribute> attributes, int recorded) {
    String text = CallAttribute.valueIn(attributes, StepKeys.QUERY_TEXT, "");
    return text.chars().filter(c -> c == '?').count() <= recorded;
  }
}
