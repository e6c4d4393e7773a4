package io.tracer.benchmarks;

import io.tracer.model.internal.text.Units;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** What {@code benchmarks/run} starts. It prints Markdown tables. */
public final class Benchmarks {
  private static final int DEFAULT_RUNS = 5;

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Callable<List<Comparison>>> all = new LinkedHashMap<>();
    all.put("calls", () -> List.of(AgentBenchmarks.calls()));
    all.put("threads", () -> List.of(AgentBenchmarks.threads()));
    all.put("options", () -> List.of(AgentBenchmarks.options()));
    all.put("objects", () -> List.of(AgentBenchmarks.objects()));
    all.put("h2", () -> List.of(AgentBenchmarks.h2()));
    all.put("start", () -> List.of(AgentBenchmarks.start()));
    all.put("convert", () -> List.of(ConverterBenchmarks.convert()));
    all.put("scale", ConverterBenchmarks::scale);

    List<String> names = new ArrayList<>(List.of(arguments));
    int runs = DEFAULT_RUNS;
    if (names.size() >= 2 && names.get(0).equals("--runs") && names.get(1).matches("[1-9]\\d?")) {
      runs = Integer.parseInt(names.get(1));
      names.subList(0, 2).clear();
    }
    if (!all.keySet().containsAll(names)) {
      System.err.println(
          "usage: benchmarks/run [--runs N] [" + String.join("|", all.keySet()) + "]...");
      System.exit(2);
    }
    if (!names.isEmpty()) {
      all.keySet().retainAll(names);
    }
    System.out.println(
        "JDK "
            + Runtime.version()
            + ", "
            + Units.count(Runtime.getRuntime().availableProcessors(), "core")
            + ", "
            + Units.count(runs, "run")
            + " of each");
    for (Callable<List<Comparison>> benchmark : all.values()) {
      for (Comparison comparison : benchmark.call()) {
        comparison.run(runs);
      }
    }
    Launch.emptyFolder();
  }
}
