package io.tracer.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One run of a JVM in an empty folder, measured from outside. */
final class Launch {
  static final Path ROOT = Path.of("").toAbsolutePath();
  static final Path WORK = ROOT.resolve("benchmarks/target/work");
  static final String CLASSES = ROOT.resolve("benchmarks/target/classes").toString();
  static final String CONVERTER = ROOT.resolve("converter/target/trace2xes.jar").toString();

  private static final Path OUTPUT = ROOT.resolve("benchmarks/target/output.txt");
  private static final long POLL_MILLIS = 20;

  final double seconds;
  final String output;

  /** 0 where there is no /proc. */
  final long peakResidentBytes;

  Launch(String tool, List<String> arguments, Map<String, String> environment)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", tool).toString());
    builder.command().addAll(arguments);
    builder.environment().putAll(environment);
    builder.directory(WORK.toFile()).redirectErrorStream(true).redirectOutput(OUTPUT.toFile());
    long peak = 0;
    long start = System.nanoTime();
    Process process = builder.start();
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, residentPeak(process));
    }
    seconds = (System.nanoTime() - start) / 1e9;
    peakResidentBytes = peak;
    output = Files.readString(OUTPUT);
    if (process.exitValue() != 0) {
      throw new IOException(builder.command() + " failed: " + output);
    }
  }

  static Launch java(List<String> arguments) throws IOException, InterruptedException {
    return new Launch("java", arguments, Map.of());
  }

  /** Runs the converter in a small heap. */
  static Launch trace2xes(String... arguments) throws IOException, InterruptedException {
    return java(
        Stream.concat(Stream.of("-Xmx128m", "-jar", CONVERTER), Stream.of(arguments)).toList());
  }

  /** Returns a file that the build fetched. */
  static String peer(String name) {
    return ROOT.resolve("benchmarks/target/peers") + File.separator + name;
  }

  static void emptyFolder() throws IOException {
    Files.createDirectories(WORK);
    try (Stream<Path> files = Files.walk(WORK)) {
      for (Path file : files.skip(1).sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  /** Adds up the files in the folder whose names end so. */
  static long bytesOf(String suffix) throws IOException {
    try (Stream<Path> files = Files.walk(WORK)) {
      return files
          .filter(file -> file.toString().endsWith(suffix))
          .mapToLong(file -> file.toFile().length())
          .sum();
    }
  }

  /** Returns the number that the first group of the pattern finds in the output. */
  double find(String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher(output);
    if (!matcher.find()) {
      throw new IllegalStateException("no " + pattern + " in: " + output);
    }
    return Double.parseDouble(matcher.group(1).replace(",", ""));
  }

  private static long residentPeak(Process process) {
    try {
      Matcher peak =
          Pattern.compile("VmHWM:\\s*(\\d+)")
              .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return peak.find() ? 1024 * Long.parseLong(peak.group(1)) : 0;
    } catch (IOException goneOrNotLinux) {
      return 0;
    }
  }
}
