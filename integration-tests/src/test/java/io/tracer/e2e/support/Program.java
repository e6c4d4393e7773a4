package io.tracer.e2e.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A program to run with and without the agent. */
public record Program(Jdk jdk, Path folder, List<Object> arguments) {
  public static final String EVERY_OPTION = "callsites=true,values=true,telemetry=5ms";

  /** {@code arguments} are all that follows {@code java}. */
  public static Program of(Jdk jdk, Path folder, Object... arguments) {
    return new Program(jdk, folder, List.of(arguments));
  }

  /** A class among the tests' own, or the examples'. */
  public static Program of(Jdk jdk, Path folder, Class<?> main, Object... arguments) {
    String classPath = Project.classPath(jdk.programs(), Project.EXAMPLES);
    return of(jdk, folder, "-cp", classPath, main.getName(), List.of(arguments));
  }

  /** Such a class, with all the libraries of the tests on its class path. */
  public static Program withLibraries(Jdk jdk, Path folder, Class<?> main, Object... arguments) {
    return of(
        jdk,
        folder,
        "-cp",
        Project.testClassPath().replace(Project.PROGRAMS.toString(), jdk.programs().toString()),
        main.getName(),
        List.of(arguments));
  }

  public Program withJvmOptions(Object... options) {
    return of(jdk, folder, List.of(options), arguments);
  }

  public Command untraced() {
    return jdk.java(folder, arguments);
  }

  /** Writes {@code trace.zip}, in place of an earlier one. */
  public Command traced(String options) {
    folder.resolve("trace.zip").toFile().delete();
    return tracedAgain(options);
  }

  /** Leaves an earlier {@code trace.zip} to the agent. */
  public Command tracedAgain(String options) {
    String all = options.matches("(.*,)?(scope|include)=.*") ? options : "scope=all," + options;
    return withDefaults(options.matches("(.*,)?external([=,].*)?") ? all : "external=false," + all);
  }

  /** The other methods trace every class, and no steps, unless their options say otherwise. */
  public Command withDefaults(String options) {
    return jdk.java(folder, "-javaagent:" + Project.AGENT + "=out=trace.zip," + options, arguments);
  }

  public Trace trace() throws IOException {
    return Trace.checked(folder.resolve("trace.zip"));
  }

  /** Runs under the agent, requires success, and returns the checked trace. */
  public Trace trace(String options) throws IOException, InterruptedException {
    traced(options).run().succeeded();
    return trace();
  }

  /**
   * Requires the same output, errors and exit code as untraced, with every option on and with none.
   * Returns the checked trace of the latter. {@code options} apply to both.
   */
  public Trace traceUnharmed(String options) throws IOException, InterruptedException {
    Command.Result expected = untraced().run();
    String ids = options.contains("objects=") ? "" : ",objects=ids";
    assertThat(traced("quiet," + EVERY_OPTION + ids + "," + options).run()).isEqualTo(expected);
    trace();
    assertThat(traced("quiet," + options).run()).isEqualTo(expected);
    return trace();
  }

  public Trace traceUnharmed() throws IOException, InterruptedException {
    return traceUnharmed("");
  }
}
