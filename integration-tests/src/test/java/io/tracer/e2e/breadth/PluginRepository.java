package io.tracer.e2e.breadth;

import io.tracer.e2e.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * A local Maven repository with the plugin as just built, so that the tests install nothing. Links
 * to the build's own repository supply everything else.
 */
record PluginRepository(Path path, String version) {
  static PluginRepository in(Path folder) throws IOException {
    Path shared =
        Path.of(System.getProperty("localRepository", System.getenv("HOME") + "/.m2/repository"));
    linkAllBut("io", shared, folder);
    linkAllBut("tracer", shared.resolve("io"), folder.resolve("io"));
    PluginRepository repository;
    try (JarFile agent = new JarFile(Project.AGENT.toFile())) {
      Attributes manifest = agent.getManifest().getMainAttributes();
      repository = new PluginRepository(folder, manifest.getValue("Implementation-Version"));
    }
    repository.install("tracer-parent", "pom.xml");
    repository.install("agent", "agent/pom.xml", "agent/target/tracer.jar");
    repository.install("converter", "converter/pom.xml", "converter/target/trace2xes.jar");
    repository.install(
        "tracer-maven-plugin",
        "maven-plugin/pom.xml",
        "maven-plugin/target/tracer-maven-plugin.jar");
    return repository;
  }

  /** Returns how a command line names one of the plugin's goals. */
  String goal(String name) {
    return "io.tracer:tracer-maven-plugin:" + version + ":" + name;
  }

  /** JUnit would warn of each link that it finds in a temporary folder. */
  void removeLinks() throws IOException {
    try (Stream<Path> entries = Files.walk(path, 2)) {
      for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  private void install(String artifact, String... files) throws IOException {
    Path folder = Files.createDirectories(path.resolve("io/tracer/" + artifact + "/" + version));
    for (String file : files) {
      String name = artifact + "-" + version + (file.endsWith(".jar") ? ".jar" : ".pom");
      Files.copy(Project.ROOT.resolve(file), folder.resolve(name));
    }
  }

  private static void linkAllBut(String name, Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> entries = Files.list(Files.createDirectories(from))) {
      for (Path entry : entries.filter(each -> !each.endsWith(name)).toList()) {
        Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
      }
    }
  }
}
