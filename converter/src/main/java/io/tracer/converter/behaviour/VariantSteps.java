package io.tracer.converter.behaviour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What decides a variant: calls in their order, and concurrent calls by their number alone.
 *
 * <p>A method is concurrent in a scope if the scope has ever handed it off. Its direct calls count
 * the same way, since it is often chance where such a call runs: a parallel stream gives some
 * elements to the calling thread, and a stage of a future that is already complete runs at once.
 */
final class VariantSteps {
  private static final int MAX_LISTED = 40;
  private static final long[] NO_STEPS = {};

  final MethodFigures scope;
  long calls;

  /** Stand for all calls, where only the first steps are listed. */
  private long orderedHash;

  private long concurrentHash;

  /** Pairs of a step (twice the method, plus 1 if it threw) and how often in a row it was taken. */
  private long[] ordered = NO_STEPS;

  private int size;
  private long lastStep = -1;
  private long lastRepeats;
  private boolean orderedIsCut;
  private boolean concurrentIsCut;
  private @Nullable TreeMap<Long, Long> concurrent;

  VariantSteps(MethodFigures scope) {
    this.scope = scope;
    orderedHash = Hashing.mix(scope.number + 1L);
  }

  void add(int method, boolean threw, long repeats) {
    long step = 2L * method + (threw ? 1 : 0);
    calls += repeats;
    if (scope.handsOff(method)) {
      addConcurrent(step, repeats);
    } else {
      addOrdered(step, repeats);
    }
  }

  /** Is the same for the same variant of the same scope. */
  long fingerprint() {
    return hashWithLastStep() + concurrentHash;
  }

  /** Moves the calls that have turned out to be concurrent, if all calls are still listed. */
  VariantSteps regrouped() {
    if (!scope.handsOff() || orderedIsCut || concurrentIsCut) {
      return this;
    }
    VariantSteps regrouped = new VariantSteps(scope);
    for (List<VariantStep> steps : List.of(ordered(), concurrent())) {
      steps.forEach(step -> regrouped.add(step.method(), step.threw(), step.repeats()));
    }
    return regrouped;
  }

  int listedSteps() {
    return size / 2 + (concurrent == null ? 0 : concurrent.size());
  }

  List<VariantStep> ordered() {
    List<VariantStep> steps = new ArrayList<>();
    for (int i = 0; i < size; i += 2) {
      steps.add(decode(ordered[i], ordered[i + 1]));
    }
    return steps;
  }

  List<VariantStep> concurrent() {
    Map<Long, Long> counts = concurrent == null ? Map.of() : concurrent;
    return counts.entrySet().stream().map(each -> decode(each.getKey(), each.getValue())).toList();
  }

  private void addOrdered(long step, long repeats) {
    boolean repeated = step == lastStep;
    if (!repeated) {
      orderedHash = hashWithLastStep();
      lastStep = step;
      lastRepeats = 0;
    }
    lastRepeats += repeats;
    if (!repeated && size < 2 * MAX_LISTED) {
      if (size == ordered.length) {
        ordered = Arrays.copyOf(ordered, Math.max(2, 2 * size));
      }
      ordered[size++] = step;
      ordered[size++] = repeats;
    } else if (repeated && !orderedIsCut) {
      ordered[size - 1] += repeats;
    } else {
      orderedIsCut = true;
    }
  }

  private void addConcurrent(long step, long repeats) {
    // A sum does not depend on the order of its terms.
    concurrentHash += repeats * Hashing.mix(step);
    if (concurrent == null) {
      concurrent = new TreeMap<>();
    }
    concurrent.merge(step, repeats, Long::sum);
    if (concurrent.size() > MAX_LISTED) {
      concurrent.pollLastEntry();
      concurrentIsCut = true;
    }
  }

  private long hashWithLastStep() {
    return Hashing.mix(Hashing.mix(orderedHash + lastStep) + lastRepeats);
  }

  private static VariantStep decode(long step, long repeats) {
    return new VariantStep((int) (step / 2), step % 2 == 1, repeats);
  }
}
