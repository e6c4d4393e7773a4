package io.tracer.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A way to record a program's calls, and to count afterwards how many were stored. */
interface Recorder {
  /** Runs the program in an empty folder. */
  Launch record(List<String> program) throws IOException, InterruptedException;

  /** Counts the calls in what the last run stored. */
  long storedCalls() throws IOException, InterruptedException;

  long storedBytes() throws IOException;

  private static List<String> with(List<String> options, List<String> program) throws IOException {
    Launch.emptyFolder();
    return Stream.concat(options.stream(), program.stream()).toList();
  }

  /** A JVM that stores no calls: with no agent, or with one that has another job. */
  record Untraced(List<String> options) implements Recorder {
    Untraced() {
      this(List.of());
    }

    @Override
    public Launch record(List<String> program) throws IOException, InterruptedException {
      return Launch.java(with(options, program));
    }

    @Override
    public long storedCalls() {
      return 0;
    }

    @Override
    public long storedBytes() {
      return 0;
    }
  }

  record Tracer(Path jar, String options) implements Recorder {
    Tracer(String options) {
      this(Launch.ROOT.resolve("agent/target/tracer.jar"), options);
    }

    /** The build that EARLIER_TRACER names, to show in the same run what a change costs. */
    static Optional<Tracer> earlier(String options) {
      return Optional.ofNullable(System.getenv("EARLIER_TRACER"))
          .map(jar -> new Tracer(Path.of(jar).toAbsolutePath(), options));
    }

    List<String> jvmOptions() {
      // Spelled out, since an earlier build has other defaults.
      String scope = options.contains("scope=") ? "" : ",scope=all";
      String steps = options.contains("external") ? "" : ",external=false";
      return List.of("-javaagent:" + jar + "=out=trace.zip," + options + scope + steps);
    }

    @Override
    public Launch record(List<String> program) throws IOException, InterruptedException {
      return Launch.java(with(jvmOptions(), program));
    }

    /** Reads the archive back, rather than trust the agent's own count. */
    @Override
    public long storedCalls() throws IOException, InterruptedException {
      return (long)
          Launch.java(
                  List.of("-jar", Launch.CONVERTER, "summary", "--json", "--strict", "trace.zip"))
              .find("\"returns\": (\\d+)");
    }

    @Override
    public long storedBytes() throws IOException {
      return Launch.bytesOf(".zip");
    }
  }

  /** JFR's method tracing without stack traces. Without maxsize=0 it drops data silently. */
  record Jfr(String filter) implements Recorder {
    @Override
    public Launch record(List<String> program) throws IOException, InterruptedException {
      String settings =
          Stream.of("enabled=true", "filter=" + filter, "stackTrace=false", "threshold=0ms")
              .map(setting -> "+jdk.MethodTrace#" + setting)
              .collect(Collectors.joining(","));
      return Launch.java(
          with(
              List.of(
                  "-XX:StartFlightRecording:settings=none,"
                      + settings
                      + ",maxsize=0,filename=r.jfr"),
              program));
    }

    @Override
    public long storedCalls() throws IOException, InterruptedException {
      return (long)
          new Launch("jfr", List.of("summary", "r.jfr"), Map.of())
              .find("jdk\\.MethodTrace +(\\d+)");
    }

    @Override
    public long storedBytes() throws IOException {
      return Launch.bytesOf(".jfr");
    }
  }

  /** Kieker's Byte Buddy agent with its binary log, blocking instead of dropping. */
  record Kieker(String include) implements Recorder {
    private static final int BYTES_PER_RECORD = 56;

    @Override
    public Launch record(List<String> program) throws IOException, InterruptedException {
      List<String> options =
          new ArrayList<>(List.of("-javaagent:" + Launch.peer("kieker-bytebuddy.jar")));
      options.add("-Dnet.bytebuddy.experimental=true"); // Or it skips most classes on Java 25.
      Stream.of(
              "hostname=h",
              "core.controller.WriterController.RecordQueueInsertBehavior=1",
              // Its default queue hangs with two threads.
              "core.controller.WriterController.RecordQueueFQN=java.util.concurrent.ArrayBlockingQueue",
              "writer.filesystem.FileWriter.customStoragePath=" + Launch.WORK,
              "writer.filesystem.FileWriter.logStreamHandler=kieker.monitoring.writer.filesystem.BinaryLogStreamHandler")
          .forEach(property -> options.add("-Dkieker.monitoring." + property));
      return new Launch(
          "java", with(options, program), Map.of("KIEKER_SIGNATURES_INCLUDE", include));
    }

    @Override
    public long storedCalls() throws IOException {
      return storedBytes() / BYTES_PER_RECORD;
    }

    @Override
    public long storedBytes() throws IOException {
      return Launch.bytesOf(".bin");
    }
  }
}
