package io.tracer.converter.diff;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A case that differs.
 *
 * @param before null if only the later run has the case
 * @param after null if only the earlier run has it
 * @param changes for a case that one side lacks, the calls of the method that names it
 */
public record CaseDifference(
    String name, @Nullable CaseCalls before, @Nullable CaseCalls after, List<Change> changes) {

  /** Returns {@code appeared}, {@code vanished} or {@code changed}. */
  public String status() {
    return before == null ? "appeared" : after == null ? "vanished" : "changed";
  }

  /** Returns some of the changes. Those with the shortest paths say most, so they come first. */
  public List<Change> outermostChanges(int count) {
    return changes.stream()
        .sorted(Comparator.comparingInt(change -> change.route().depth))
        .limit(count)
        .toList();
  }

  public boolean isOnBothSides() {
    return before != null && after != null;
  }
}
