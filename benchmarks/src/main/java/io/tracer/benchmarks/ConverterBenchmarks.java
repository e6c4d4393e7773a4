package io.tracer.benchmarks;

import static io.tracer.benchmarks.Launch.trace2xes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tracer.benchmarks.Comparison.Measurement;
import io.tracer.model.internal.text.Units;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** What converting costs, and how agent and converter scale. */
final class ConverterBenchmarks {
  private static final Path TRACE = Launch.ROOT.resolve("benchmarks/target/input.zip");
  private static final String UNIT = "us an event";

  /** The zlib level at which release 0.1.0 wrote {@code .xes.gz}. */
  private static final int ZLIB_LEVEL = 3;

  private static @Nullable Input input;

  /** What the trace that is converted holds. */
  private record Input(long calls, long events) {}

  private ConverterBenchmarks() {}

  static Comparison convert() throws IOException, InterruptedException {
    return onH2("Converting")
        .add("stock XesXmlSerializer alone", ConverterBenchmarks::stock)
        .add("log.xes", () -> convert("log.xes", ConverterBenchmarks::requireXesEvents))
        .add("--no-telemetry log.xes", () -> convert("--no-telemetry log.xes", () -> ""))
        .add("log.json", () -> convert("log.json", () -> ""))
        .add("log.html", () -> convert("log.html", () -> ""))
        .add("summary", () -> perEvent(trace2xes("summary", TRACE.toString())));
  }

  static Comparison gzip() throws IOException, InterruptedException {
    return onH2("Compressing the XES of")
        .add(
            "log.xes, linked to /dev/null",
            () -> {
              Launch.emptyFolder();
              Files.createSymbolicLink(Launch.WORK.resolve("log.xes"), Path.of("/dev/null"));
              return perEvent(trace2xes(TRACE.toString(), "log.xes"));
            })
        .add("log.xes.gz", () -> convert("log.xes.gz", ConverterBenchmarks::compareWithZlib));
  }

  static List<Comparison> parquet() throws IOException, InterruptedException {
    Comparison standard = onH2("Tables of");
    Comparison activities =
        new Comparison("The same with --profile activities, where an event is a call", UNIT);
    for (String output : List.of("log.csv", "log.parquet")) {
      standard.add(output, () -> convert(output, () -> ""));
      activities.add(
          output, () -> convert("--profile activities " + output, input().calls, () -> ""));
    }
    return List.of(standard, activities);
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

  private static Comparison onH2(String title) throws IOException, InterruptedException {
    String events = Units.count(input().events, "event");
    return new Comparison(title + " H2's first " + events + ", whole process in -Xmx128m", UNIT);
  }

  /** Records the trace when it is first needed. */
  private static Input input() throws IOException, InterruptedException {
    if (input == null) {
      new Recorder.Tracer("limit=40m").record(AgentBenchmarks.H2);
      Files.move(Launch.WORK.resolve("trace.zip"), TRACE, StandardCopyOption.REPLACE_EXISTING);
      Launch counts = trace2xes("summary", "--json", TRACE.toString());
      ToLongFunction<String> count = key -> (long) counts.find("\"" + key + "\": (\\d+)");
      input =
          new Input(
              count.applyAsLong("calls"),
              Stream.of("calls", "returns", "throws", "handles").mapToLong(count).sum());
    }
    return input;
  }

  private static Measurement convert(String arguments, Callable<String> readBack)
      throws IOException, InterruptedException {
    return convert(arguments, input().events, readBack);
  }

  /** The last of the arguments is the output. */
  private static Measurement convert(String arguments, long events, Callable<String> readBack)
      throws IOException, InterruptedException {
    Launch.emptyFolder();
    List<String> words = new ArrayList<>(List.of(arguments.split(" ", -1)));
    String output = words.get(words.size() - 1);
    words.add(words.size() - 1, TRACE.toString());
    double seconds = trace2xes(words.toArray(String[]::new)).seconds;
    long bytes = Launch.bytesOf(output);
    String size = Units.bytes(bytes) + ", " + Comparison.round((double) bytes / events);
    return new Measurement(seconds * 1e6 / events, size + " bytes an event", readBack);
  }

  private static Measurement perEvent(Launch launch) throws IOException, InterruptedException {
    return new Measurement(launch.seconds * 1e6 / input().events, "");
  }

  private static String requireXesEvents() throws IOException, InterruptedException {
    try (Stream<String> lines = Files.lines(Launch.WORK.resolve("log.xes"), ISO_8859_1)) {
      long written = lines.filter("<event>"::equals).count();
      if (written != input().events) {
        throw new IllegalStateException("the log has " + written + " events of " + input());
      }
    }
    return "all events there";
  }

  /** Unzips the log, which tests its checksum, and has zlib compress it again. */
  private static String compareWithZlib() throws IOException {
    Path log = Launch.WORK.resolve("log.xes.gz");
    Deflater zlib = new Deflater(ZLIB_LEVEL);
    try (InputStream xes = new GZIPInputStream(Files.newInputStream(log), 1 << 16);
        DeflaterOutputStream again =
            new DeflaterOutputStream(OutputStream.nullOutputStream(), zlib, 1 << 16)) {
      xes.transferTo(again);
      again.finish();
      double ratio = (double) Files.size(log) / zlib.getBytesWritten();
      return Comparison.round(ratio) + " of the size that zlib makes at level " + ZLIB_LEVEL;
    } finally {
      zlib.end();
    }
  }
}
