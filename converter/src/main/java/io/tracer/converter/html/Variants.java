package io.tracer.converter.html;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts the distinct sequences of calls inside each method, and those of the cases. */
final class Variants {
  static final int UNCOUNTED = -1;

  private static final int COUNTED_PER_SCOPE = 2000;
  private static final int WRITTEN_PER_SCOPE = 50;
  private static final int MEAN_STEPS = 8;

  private final Map<Long, Variant> byFingerprint = new HashMap<>();
  private final int limit;
  private long steps;

  private static final class Variant {
    final int id;
    final int scope;
    final long calls;
    final long[] steps;
    long count;
    long time;

    Variant(int id, Run run) {
      this.id = id;
      this.scope = run.scope.id;
      this.calls = run.calls;
      this.steps = run.steps();
    }
  }

  Variants(int limit) {
    this.limit = limit;
  }

  int size() {
    return byFingerprint.size();
  }

  /** Returns the id of the finished run's variant, or {@link #UNCOUNTED}. */
  int add(Run run, long duration) {
    Variant variant = byFingerprint.get(run.fingerprint);
    if (variant == null) {
      boolean full = size() >= limit || steps >= (long) MEAN_STEPS * limit;
      if (run.scope.variants == COUNTED_PER_SCOPE || (full && run.scope.id != 0)) {
        return UNCOUNTED;
      }
      variant = new Variant(size(), run);
      byFingerprint.put(run.fingerprint, variant);
      run.scope.variants++;
      steps += variant.steps.length / 2;
    }
    variant.count++;
    variant.time += duration;
    return variant.id;
  }

  void write(Json json) throws IOException {
    List<Variant> sorted = new ArrayList<>(byFingerprint.values());
    sorted.sort(
        Comparator.<Variant>comparingLong(variant -> -variant.count)
            .thenComparingInt(variant -> variant.id));
    Map<Integer, Integer> perScope = new HashMap<>();
    List<Variant> written = new ArrayList<>();
    for (Variant variant : sorted) {
      if (perScope.merge(variant.scope, 1, Integer::sum) <= WRITTEN_PER_SCOPE) {
        written.add(variant);
      }
    }
    json.rows(
        "variants",
        written,
        variant ->
            json.numbers(variant.id, variant.scope, variant.count, variant.time, variant.calls)
                .numbers(variant.steps));
  }
}
