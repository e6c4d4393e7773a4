package io.tracer.converter.behaviour;

import java.util.List;

/** One way in which a method or a case ran, and how often it did. */
public final class Variant {
  /** Changes once, to that of another variant, if the two turn out to be the same. */
  int id;

  VariantSteps steps;
  long count;
  long nanos;

  Variant(int id, VariantSteps steps) {
    this.id = id;
    this.steps = steps;
  }

  /** Counts from 0, and is final once {@link Variants#mostFrequentFirst} has been called. */
  public int id() {
    return id;
  }

  /** Returns the number of the method that ran this way, or {@link MethodNumbers#CASES}. */
  public int scope() {
    return steps.scope.number;
  }

  public long count() {
    return count;
  }

  /** Returns the time of all its runs together. */
  public long totalNanos() {
    return nanos;
  }

  /** Returns the calls of one run. There are more than the steps add up to if those were cut. */
  public long calls() {
    return steps.calls;
  }

  /** Returns the first of the calls whose order matters. */
  public List<VariantStep> orderedSteps() {
    return steps.ordered();
  }

  /** Returns the calls of methods that the scope hands off, by the methods' numbers. */
  public List<VariantStep> concurrentSteps() {
    return steps.concurrent();
  }
}
