package io.tracer.e2e.support;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A JDK to run programs on: those of {@code -Djava.homes}, or else the build's own, and 25 where it
 * is installed.
 */
public record Jdk(int version, Path home) {
  public static Jdk current() {
    return new Jdk(Runtime.version().feature(), Path.of(System.getProperty("java.home")));
  }

  public static List<Jdk> all() throws IOException {
    String homes = System.getProperty("java.homes", "");
    if (homes.isEmpty()) {
      return installed();
    }
    List<Jdk> listed = new ArrayList<>();
    for (String home : homes.split(File.pathSeparator, -1)) {
      listed.add(at(Path.of(home)));
    }
    return listed;
  }

  /** A JRE of Java 8 has no file that names its release. */
  private static Jdk at(Path home) throws IOException {
    Path release = home.resolve("release");
    if (!Files.isExecutable(home.resolve("bin/java"))) {
      throw new IOException(home + " has no bin/java");
    }
    Matcher version =
        Pattern.compile("JAVA_VERSION=\"(\\d\\d+)")
            .matcher(Files.exists(release) ? Files.readString(release) : "");
    return new Jdk(version.find() ? Integer.parseInt(version.group(1)) : 8, home);
  }

  /** Returns the tests' programs as they were compiled for this Java. */
  public Path programs() {
    return version < 17 ? Project.PROGRAMS.resolveSibling("programs-8") : Project.PROGRAMS;
  }

  /** Looks in JAVA25_HOME, and then where Linux keeps JDKs. */
  private static List<Jdk> installed() throws IOException {
    List<Jdk> all = new ArrayList<>(List.of(current()));
    List<Path> homes = new ArrayList<>();
    Optional.ofNullable(System.getenv("JAVA25_HOME")).map(Path::of).ifPresent(homes::add);
    if (Files.isDirectory(Path.of("/usr/lib/jvm"))) {
      try (Stream<Path> installed = Files.list(Path.of("/usr/lib/jvm"))) {
        installed.sorted().forEach(homes::add);
      }
    }
    for (Path home : homes) {
      Path release = home.resolve("release");
      if (current().version != 25
          && Files.exists(release)
          && Files.readString(release).contains("JAVA_VERSION=\"25")) {
        all.add(new Jdk(25, home));
        break;
      }
    }
    return all;
  }

  /** Attaching needs a JDK, and Java 8 may be only a JRE. */
  public Jdk forAttaching() {
    return version == 8 ? current() : this;
  }

  public Command tool(Path folder, String name, Object... arguments) {
    return new Command(folder, home.resolve("bin").resolve(name)).with(arguments);
  }

  public Command java(Path folder, Object... arguments) {
    return tool(folder, "java", arguments);
  }

  @Override
  public String toString() {
    return "JDK " + version;
  }
}
