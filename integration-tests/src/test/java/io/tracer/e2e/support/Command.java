package io.tracer.e2e.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** A process to run in a folder. */
public final class Command {
  /** How long to wait for anything. Only a hang should reach it, however busy the machine. */
  public static final Duration PATIENCE = Duration.ofMinutes(4);

  private final ProcessBuilder builder;

  /** What a process left behind. */
  public record Result(int exitCode, String out, String err) {
    public Result succeeded() {
      assertThat(exitCode).as("exit code; stderr: %s; stdout: %s", err, out).isZero();
      return this;
    }

    public List<String> errLines() {
      return err.lines().toList();
    }
  }

  /** Something to wait for. */
  public interface Condition {
    boolean holds() throws IOException, InterruptedException;
  }

  public Command(Path folder, Object program) {
    builder = new ProcessBuilder(new ArrayList<>(List.of(program.toString())));
    builder.directory(folder.toFile());
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "JAVA_OPTS"));
  }

  /** Adds arguments; a list stands for its elements. */
  public Command with(Object... arguments) {
    for (Object argument : arguments) {
      if (argument instanceof List<?> several) {
        with(several.toArray());
      } else {
        builder.command().add(argument.toString());
      }
    }
    return this;
  }

  public Command env(String name, Object value) {
    builder.environment().put(name, value.toString());
    return this;
  }

  public List<String> words() {
    return builder.command();
  }

  public Result run() throws IOException, InterruptedException {
    try (Running running = start()) {
      return running.finish();
    }
  }

  public Running start() throws IOException {
    return new Running();
  }

  /** A process under way. Closing it kills it. */
  public final class Running implements AutoCloseable {
    private final Path out = Files.createTempFile("tracer-test", ".out");
    private final Path err = Files.createTempFile("tracer-test", ".err");
    private final Process process =
        builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();

    private Running() throws IOException {}

    public Process process() {
      return process;
    }

    /** Waits until standard output contains the text, and returns that output. */
    public String awaitOutput(String text) throws IOException, InterruptedException {
      await("'" + text + "'", () -> read(out).contains(text));
      return read(out);
    }

    /** Waits until the process has brought something about, and fails if it ends or hangs first. */
    public void await(String what, Condition condition) throws IOException, InterruptedException {
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      while (true) {
        boolean canStillHappen = process.isAlive() && System.nanoTime() < deadline;
        if (condition.holds()) {
          return;
        }
        if (!canStillHappen) {
          fail(
              "waited in vain for %s; stdout: %s; stderr: %s; threads: %s",
              what, read(out), read(err), threadDump());
        }
        Thread.sleep(10);
      }
    }

    public String errorsSoFar() throws IOException {
      return read(err);
    }

    public void tell(String line) throws IOException {
      process.getOutputStream().write((line + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
    }

    public Result finish() throws IOException, InterruptedException {
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        fail("%s did not end; stderr: %s; threads: %s", words(), read(err), threadDump());
      }
      // Whether the converter reports its progress depends on how busy the machine is.
      String progress = "(?m)^trace2xes: (opening the input|\\w+, \\d+% done)\n";
      return new Result(process.exitValue(), read(out), read(err).replaceAll(progress, ""));
    }

    /** A JVM prints its stacks on SIGQUIT, even when its heap is full. */
    private String threadDump() throws IOException, InterruptedException {
      if (!process.isAlive()) {
        return "none, it exited with " + process.exitValue();
      }
      int printed = read(out).length();
      new ProcessBuilder("sh", "-c", "kill -QUIT " + process.pid()).start().waitFor();
      process.waitFor(2, TimeUnit.SECONDS);
      return read(out).substring(printed);
    }

    @Override
    public void close() throws IOException {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      // Until it is gone it can still write into the folder that the test is about to delete.
      process.destroyForcibly().onExit().join();
      Files.delete(out);
      Files.delete(err);
    }

    private static String read(Path file) throws IOException {
      return new String(Files.readAllBytes(file), UTF_8);
    }
  }
}
