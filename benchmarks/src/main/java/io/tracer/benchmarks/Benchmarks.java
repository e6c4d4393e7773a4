package io.tracer.benchmarks;

import io.tracer.model.internal.text.Units;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** What {@code benchmarks/run} starts. It prints Markdown tables. */
public final class Benchmarks {
  private static final int DEFAULT_RUNS = 3;

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Callable<List<Comparison>>> all = new LinkedHashMap<>();
    all.put("calls", () -> List.of(AgentBenchmarks.calls()));
    all.put("threads", () -> List.of(AgentBenchmarks.threads()));
    all.put("stages", () -> List.of(StageBenchmarks.ofRecursion()));
    all.put("options", () -> List.of(AgentBenchmarks.options()));
    all.put("objects", () -> List.of(AgentBenchmarks.objects()));
    all.put("trigger", () -> List.of(AgentBenchmarks.trigger()));
    all.put("h2", () -> List.of(AgentBenchmarks.h2()));
    all.put("mute", () -> List.of(AgentBenchmarks.mute()));
    all.put("start", () -> List.of(StartUpBenchmarks.nothing()));
    all.put("spring", () -> List.of(StartUpBenchmarks.spring()));
    all.put("spring-app", () -> List.of(StartUpBenchmarks.springWithOwnCode()));
    all.put("request", () -> List.of(RequestBenchmarks.spring()));
    all.put("sql", () -> List.of(StatementBenchmarks.onH2()));
    all.put("loading", () -> List.of(StartUpBenchmarks.loading()));
    for (TaskLoop.Mechanism mechanism : TaskLoop.Mechanism.values()) {
      all.put(mechanism.benchmarkName(), () -> List.of(TaskBenchmarks.of(mechanism)));
    }
    all.put(
        "lambdas",
        () -> Stream.of(StreamLoop.Pipeline.values()).map(TaskBenchmarks::ofLambdas).toList());
    all.put("convert", () -> List.of(ConverterBenchmarks.convert()));
    all.put("link", () -> List.of(LinkBenchmarks.twoServices()));
    all.put("gzip", () -> List.of(ConverterBenchmarks.gzip()));
    all.put("parquet", ConverterBenchmarks::parquet);
    all.put("scale", ConverterBenchmarks::scale);

    List<String> names = new ArrayList<>(List.of(arguments));
    boolean readsBack = !names.remove("--no-read-back");
    int runs = DEFAULT_RUNS;
    if (names.size() >= 2 && names.get(0).equals("--runs") && names.get(1).matches("[1-9]\\d?")) {
      runs = Integer.parseInt(names.get(1));
      names.subList(0, 2).clear();
    }
    if (!all.keySet().containsAll(names)) {
      System.err.println(
          "usage: benchmarks/run [--build-only | --no-build] [--runs N] [--no-read-back] [NAME...]");
      System.err.println("names: " + String.join(" ", all.keySet()));
      System.exit(names.equals(List.of("--help")) ? 0 : 2);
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
        comparison.run(runs, readsBack);
      }
    }
    Launch.emptyFolder();
  }
}
