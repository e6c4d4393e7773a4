package io.tracer.converter.flow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The cases of one subject, such as all requests to one route. */
public final class FlowKind {
  /** What a reader takes in at a glance. */
  public static final int READABLE_ARROWS = 60;

  /** So many constructors are in nobody's way. */
  private static final int HARMLESS_NOISE = 6;

  public final FlowSubject subject;
  long cases;
  private long crowdedCases;

  /** By fingerprint. Only one of the two is kept once all cases are counted. */
  final Map<Long, FlowVariant> withNoise = new LinkedHashMap<>();

  final Map<Long, FlowVariant> withoutNoise = new LinkedHashMap<>();
  boolean showsNoise;

  FlowKind(FlowSubject subject) {
    this.subject = subject;
  }

  public long cases() {
    return cases;
  }

  /** Returns the most common first. */
  public List<FlowVariant> variants() {
    return sorted(byFingerprint());
  }

  /** Takes a route, a method or a class. */
  boolean isNamed(String name) {
    return subject.title().equals(name)
        || FlowSubject.isNameOf(name, subject.fullName())
        || variants().stream().anyMatch(each -> FlowSubject.isNameOf(name, each.method));
  }

  Map<Long, FlowVariant> byFingerprint() {
    return showsNoise ? withNoise : withoutNoise;
  }

  /** Takes the case's number of arrows with the noise and without. */
  void countCase(int all, int others) {
    cases++;
    if (isCrowded(all, others)) {
      crowdedCases++;
    }
  }

  /**
   * Noise stays if it crowds neither the most common variant nor over a tenth of the cases. That
   * variant alone would mislead: noise splits the busy cases into many, so the idle ones win.
   */
  void chooseLens() {
    int all = withNoise.isEmpty() ? Integer.MAX_VALUE : sorted(withNoise).get(0).arrows;
    int others = withoutNoise.isEmpty() ? 0 : sorted(withoutNoise).get(0).arrows;
    showsNoise = others == 0 || (!isCrowded(all, others) && crowdedCases <= cases / 10);
    (showsNoise ? withoutNoise : withNoise).clear();
  }

  private static boolean isCrowded(int all, long others) {
    return all > READABLE_ARROWS || all > others + others / 2 + HARMLESS_NOISE;
  }

  private static List<FlowVariant> sorted(Map<Long, FlowVariant> variants) {
    return variants.values().stream().sorted(FlowVariant.MOST_COMMON_FIRST).toList();
  }
}
