package io.tracer.e2e.breadth;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The sample projects in {@code examples/recipes}, and the Maven that builds them. */
final class Recipes {
  private static final Path FOLDER = Project.ROOT.resolve("examples/recipes");

  private Recipes() {}

  static Path path(String name) {
    return FOLDER.resolve(name);
  }

  /** Copies a project without its {@code target}, so that no earlier build can pass a test. */
  static void copy(String name, Path destination) throws IOException {
    Path project = path(name);
    try (Stream<Path> files = Files.walk(project)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.startsWith(project.resolve("target"))) {
          Path copy = destination.resolve(project.relativize(file));
          Files.createDirectories(copy.getParent());
          Files.copy(file, copy);
        }
      }
    }
  }

  /** Runs the Maven of the build that runs the tests, or else the one on the path. */
  static Command maven(Jdk jdk, Path folder, Object... arguments) {
    String home = System.getProperty("maven.home");
    String repository = System.getProperty("localRepository");
    return new Command(folder, home == null ? "mvn" : Path.of(home, "bin", "mvn"))
        .env("JAVA_HOME", jdk.home())
        .env("MAVEN_OPTS", Project.SHORT_RUN)
        .with("-B", "-ntp", repository == null ? List.of() : "-Dmaven.repo.local=" + repository)
        .with(arguments);
  }
}
