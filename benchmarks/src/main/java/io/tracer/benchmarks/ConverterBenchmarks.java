package io.tracer.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tracer.benchmarks.Comparison.Measurement;
import io.tracer.model.internal.text.Units;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** What converting costs, and how agent and converter scale. */
final class ConverterBenchmarks {
  private static final Path TRACE = Launch.ROOT.resolve("benchmarks/target/input.zip");

  private ConverterBenchmarks() {}

  static Comparison convert() throws IOException, InterruptedException {
    Recorder recorder = new Recorder.Tracer("limit=40m");
    recorder.record(AgentBenchmarks.H2);
    Files.move(Launch.WORK.resolve("trace.zip"), TRACE, StandardCopyOption.REPLACE_EXISTING);
    Launch counts = trace2xes("summary", "--json", TRACE.toString());
    double events =
        Stream.of("calls", "returns", "throws", "handles")
            .mapToDouble(key -> counts.find("\"" + key + "\": (\\d+)"))
            .sum();
    Comparison comparison =
        new Comparison(
            "Converting H2's first "
                + Units.count((long) events, "event")
                + ", whole process in -Xmx128m",
            "us an event");
    comparison.add("stock XesXmlSerializer alone", ConverterBenchmarks::stock);
    for (String output :
        List.of(
            "log.xes", "--no-telemetry log.xes", "log.xes.gz", "log.csv", "log.json", "log.html")) {
      comparison.add(
          output,
          () -> {
            Launch.emptyFolder();
            Launch launch =
                trace2xes(
                    Stream.concat(Stream.of(TRACE.toString()), Stream.of(output.split(" ", -1)))
                        .toArray(String[]::new));
            String remark = Units.bytes(Launch.bytesOf(output.substring(output.indexOf("log."))));
            if (output.equals("log.xes")) {
              requireEvents((long) events);
              remark += ", all events there";
            }
            return new Measurement(launch.seconds * 1e6 / events, remark);
          });
    }
    comparison.add(
        "log.xes, linked to /dev/null",
        () -> {
          Launch.emptyFolder();
          Files.createSymbolicLink(Launch.WORK.resolve("log.xes"), Path.of("/dev/null"));
          return new Measurement(trace2xes(TRACE.toString(), "log.xes").seconds * 1e6 / events, "");
        });
    return comparison.add(
        "summary",
        () -> new Measurement(trace2xes("summary", TRACE.toString()).seconds * 1e6 / events, ""));
  }

  static List<Comparison> scale() {
    Comparison agent =
        new Comparison("Ten times the calls: the agent, whole process in -Xmx128m", "s");
    Comparison converter =
        new Comparison("Ten times the calls: trace to .xes, whole process in -Xmx128m", "s");
    for (long calls : new long[] {10_000_000, 100_000_000}) {
      agent.add(Units.count(calls, "call"), () -> timeAndMemory(record(calls)));
      converter.add(
          Units.count(calls / 40, "call"),
          () -> {
            record(calls / 40);
            return timeAndMemory(trace2xes("trace.zip", "log.xes"));
          });
    }
    return List.of(agent, converter);
  }

  private static Launch record(long calls) throws IOException, InterruptedException {
    List<String> loop =
        AgentBenchmarks.loopProgram(
            "recursion", calls * Loop.WARM_UP_SHARE / (Loop.WARM_UP_SHARE + 1), 1);
    return AgentBenchmarks.ON_RECURSION.record(
        Stream.concat(Stream.of("-Xmx128m"), loop.stream()).toList());
  }

  private static Measurement timeAndMemory(Launch launch) {
    return new Measurement(
        launch.seconds, "peak resident memory " + Units.bytes(launch.peakResidentBytes));
  }

  private static Measurement stock() throws IOException, InterruptedException {
    Launch.emptyFolder();
    String classPath = Launch.CLASSES + File.pathSeparator + Launch.CONVERTER;
    Launch launch =
        Launch.java(List.of("-cp", classPath, StockSerializer.class.getName(), TRACE.toString()));
    return new Measurement(
        launch.find("result (\\S+)"),
        (long) launch.find("result \\S+ (\\d+)") + " attributes an event");
  }

  private static void requireEvents(long expected) throws IOException {
    try (Stream<String> lines = Files.lines(Launch.WORK.resolve("log.xes"), ISO_8859_1)) {
      long written = lines.filter("<event>"::equals).count();
      if (written != expected) {
        throw new IllegalStateException("the log has " + written + " of " + expected + " events");
      }
    }
  }

  private static Launch trace2xes(String... arguments) throws IOException, InterruptedException {
    return Launch.java(
        Stream.concat(Stream.of("-Xmx128m", "-jar", Launch.CONVERTER), Stream.of(arguments))
            .toList());
  }
}
