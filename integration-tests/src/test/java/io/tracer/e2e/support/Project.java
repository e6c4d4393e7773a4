package io.tracer.e2e.support;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where the built products are. */
public final class Project {
  public static final Path ROOT =
      Path.of(System.getProperty("project.root", "..")).toAbsolutePath().normalize();
  public static final Path AGENT = ROOT.resolve("agent/target/tracer.jar");
  public static final Path CONVERTER = ROOT.resolve("converter/target/trace2xes");
  public static final Path EXAMPLES = ROOT.resolve("examples/target/classes");
  public static final Path PROGRAMS = ROOT.resolve("integration-tests/target/test-classes");

  /** JVM options that save CPU in a tool that runs for seconds. Never for a traced JVM. */
  public static final String SHORT_RUN = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private Project() {}

  /** Returns a jar that the build copied for the tests to run. */
  public static Path library(String name) {
    return ROOT.resolve("integration-tests/target/libraries/" + name + ".jar");
  }

  /** Returns the jar that a class on the tests' own class path comes from. */
  public static Path jarOf(String className) {
    try {
      Class<?> type = Class.forName(className, false, Project.class.getClassLoader());
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (ClassNotFoundException | URISyntaxException missing) {
      throw new IllegalStateException(missing);
    }
  }

  public static String classPath(Path... entries) {
    return Stream.of(entries).map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  /** Returns the programs and the jars of this JVM's class path. */
  public static String testClassPath() {
    Stream<Path> jars =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> entry.endsWith(".jar"))
            .map(entry -> Path.of(entry).toAbsolutePath());
    return classPath(Stream.concat(Stream.of(PROGRAMS), jars).toArray(Path[]::new));
  }

  /** Runs the launcher script. */
  public static Command trace2xes(Path folder, Object... arguments) {
    return new Command(folder, CONVERTER).env("JAVA_OPTS", SHORT_RUN).with(arguments);
  }
}
