package io.tracer.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs contenders in turn, again and again, and prints medians, spread and ratios to the first. */
final class Comparison {
  private final String title;
  private final String unit;
  private final Map<String, Callable<Measurement>> contenders = new LinkedHashMap<>();

  /**
   * {@code readBack} checks what the run stored, fails if something is missing, and returns a
   * remark. It can take longer than the run, so only a contender's first run is read back.
   */
  record Measurement(double value, String remark, Callable<String> readBack) {
    Measurement(double value, String remark) {
      this(value, remark, () -> "");
    }
  }

  Comparison(String title, String unit) {
    this.title = title;
    this.unit = unit;
  }

  Comparison add(String name, Callable<Measurement> contender) {
    contenders.put(name, contender);
    return this;
  }

  /** What a contender does with a build of the agent. */
  interface WithTracer {
    Measurement measure(Recorder tracer) throws Exception;
  }

  /** Adds the build that EARLIER_TRACER names, if it names one. */
  Comparison addEarlier(String options, WithTracer contender) {
    Recorder.Tracer.earlier(options)
        .ifPresent(earlier -> add("the earlier tracer", () -> contender.measure(earlier)));
    return this;
  }

  void run(int runs, boolean readsBack) throws Exception {
    Map<String, String> stored = new HashMap<>();
    Map<String, List<Measurement>> results = new LinkedHashMap<>();
    for (int run = 0; run < runs; run++) {
      for (Map.Entry<String, Callable<Measurement>> contender : contenders.entrySet()) {
        Measurement measurement = contender.getValue().call();
        results.computeIfAbsent(contender.getKey(), unused -> new ArrayList<>()).add(measurement);
        if (run == 0 && readsBack) {
          stored.put(contender.getKey(), measurement.readBack.call());
        }
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%n### %s%n%n| | Median, %s | Range | Ratio | |%n|---|--:|--:|--:|---|%n",
        title,
        unit);
    double first = 0;
    for (Map.Entry<String, List<Measurement>> result : results.entrySet()) {
      List<Measurement> sorted =
          result.getValue().stream()
              .sorted(Comparator.comparingDouble(Measurement::value))
              .toList();
      Measurement median = sorted.get(runs / 2);
      first = first == 0 ? median.value : first;
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %s to %s | %s | %s |%n",
          result.getKey(),
          round(median.value),
          round(sorted.get(0).value),
          round(sorted.get(runs - 1).value),
          round(median.value / first),
          Stream.of(median.remark, stored.getOrDefault(result.getKey(), ""))
              .filter(remark -> !remark.isEmpty())
              .collect(Collectors.joining(", ")));
    }
  }

  static String round(double value) {
    return new java.math.BigDecimal(value)
        .round(new java.math.MathContext(value >= 1 ? 3 : 2))
        .toPlainString();
  }
}
