package io.tracer.converter.behaviour;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts the distinct sequences of calls inside each method, and those of the cases. */
public final class Variants {
  private static final int MEAN_STEPS = 8;

  private final Map<Long, Variant> byFingerprint = new LinkedHashMap<>();
  private final BehaviourLimits limits;
  private int nextId;
  private long listedSteps;
  private long uncountedRuns;

  Variants(BehaviourLimits limits) {
    this.limits = limits;
  }

  /** Returns the variants of all scopes. */
  public List<Variant> mostFrequentFirst() {
    regroup();
    return byFingerprint.values().stream()
        .sorted(
            Comparator.<Variant>comparingLong(variant -> -variant.count)
                .thenComparingInt(Variant::id))
        .toList();
  }

  /** Tells whether some call or case ran in a way for which there was no room. */
  public boolean isCutShort() {
    return uncountedRuns > 0;
  }

  /** Counts a finished sequence, and returns its variant if there is room for that. */
  @Nullable Variant add(CallSequence sequence, long nanos) {
    VariantSteps steps = sequence.steps.regrouped();
    long fingerprint = steps.fingerprint();
    Variant variant = byFingerprint.get(fingerprint);
    if (variant == null) {
      if (!hasRoomIn(steps.scope)) {
        uncountedRuns++;
        return null;
      }
      variant = new Variant(nextId++, steps);
      byFingerprint.put(fingerprint, variant);
      steps.scope.variants++;
      listedSteps += steps.listedSteps();
    }
    variant.count++;
    variant.nanos += nanos;
    return variant;
  }

  /** A case is counted after the calls in it, and must not find the room taken by them. */
  private boolean hasRoomIn(MethodFigures scope) {
    boolean full =
        nextId >= limits.variants() || listedSteps >= (long) MEAN_STEPS * limits.variants();
    return scope.variants < limits.variantsPerScope()
        && (!full || scope.number == MethodNumbers.CASES);
  }

  /** Merges variants that differ only in calls that were later found to be concurrent. */
  private void regroup() {
    List<Variant> all = List.copyOf(byFingerprint.values());
    byFingerprint.clear();
    for (Variant variant : all) {
      variant.steps = variant.steps.regrouped();
      Variant same = byFingerprint.putIfAbsent(variant.steps.fingerprint(), variant);
      if (same != null) {
        same.count += variant.count;
        same.nanos += variant.nanos;
        variant.id = same.id;
      }
    }
  }
}
