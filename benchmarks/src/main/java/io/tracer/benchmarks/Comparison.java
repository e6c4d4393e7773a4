package io.tracer.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;

/** Runs contenders in turn, again and again, and prints medians, spread and ratios to the first. */
final class Comparison {
  private final String title;
  private final String unit;
  private final Map<String, Callable<Measurement>> contenders = new LinkedHashMap<>();

  record Measurement(double value, String remark) {}

  Comparison(String title, String unit) {
    this.title = title;
    this.unit = unit;
  }

  Comparison add(String name, Callable<Measurement> contender) {
    contenders.put(name, contender);
    return this;
  }

  void run(int runs) throws Exception {
    Map<String, List<Measurement>> results = new LinkedHashMap<>();
    for (int run = 0; run < runs; run++) {
      for (Map.Entry<String, Callable<Measurement>> contender : contenders.entrySet()) {
        results
            .computeIfAbsent(contender.getKey(), unused -> new ArrayList<>())
            .add(contender.getValue().call());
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
          median.remark);
    }
  }

  static String round(double value) {
    return new java.math.BigDecimal(value)
        .round(new java.math.MathContext(value >= 1 ? 3 : 2))
        .toPlainString();
  }
}
