package io.tracer.converter.diff;

import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import java.util.SortedSet;
import java.util.TreeSet;

/** The reasons why any call at all may be missing from a side. A baseline holds their sentences. */
public final class RunGaps {
  private static final String CUT = " keeps only a part of the run";
  private static final String SAMPLED = "it was recorded with sample=";
  private static final String LIMIT = Gap.of(GapKind.LIMIT).reason();
  private static final String DAMAGE =
      "a trace is damaged or unfinished, or a part of its run is missing";

  final SortedSet<String> sentences = new TreeSet<>();

  /** Takes one of the converter's options, such as {@code --max-cases=5}. */
  public void addCut(String option) {
    sentences.add(option + CUT);
  }

  public void addSampling(String oneIn) {
    sentences.add(SAMPLED + oneIn);
  }

  public void addDamage() {
    sentences.add(DAMAGE);
  }

  boolean hasDamage() {
    return sentences.contains(DAMAGE);
  }

  Excuse excuse() {
    return sentences.stream().anyMatch(RunGaps::isAskedFor)
        ? Excuse.EXPECTED
        : Excuse.ACCIDENT.when(!sentences.isEmpty());
  }

  /** Tells whether a call without an end may have had one. */
  boolean mayHideEnds() {
    return hasDamage() || excuse() == Excuse.EXPECTED;
  }

  private static boolean isAskedFor(String sentence) {
    return sentence.endsWith(CUT) || sentence.startsWith(SAMPLED) || sentence.equals(LIMIT);
  }
}
