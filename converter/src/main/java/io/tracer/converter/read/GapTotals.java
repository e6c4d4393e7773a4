package io.tracer.converter.read;

import io.tracer.model.internal.gap.Gap;
import java.util.List;

/** Adds up the counts that each part of a run gives for itself, so that a list says them once. */
public final class GapTotals {
  private GapTotals() {}

  /** Adds the gap to its like in the list, and returns false if there is none. */
  public static boolean addToItsLike(List<Gap> listed, Gap gap) {
    for (int i = 0; gap.kind.addsUp() && i < listed.size(); i++) {
      if (listed.get(i).kind == gap.kind && listed.get(i).subject.equals(gap.subject)) {
        listed.set(i, listed.get(i).plus(gap));
        return true;
      }
    }
    return false;
  }
}
