package io.tracer.e2e.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A JDK to run programs on: the build's own, and 25 where it is installed. */
public record Jdk(int version, Path home) {
  public static Jdk current() {
    return new Jdk(Runtime.version().feature(), Path.of(System.getProperty("java.home")));
  }

  /** Looks in JAVA25_HOME, and then where Linux keeps JDKs. */
  public static List<Jdk> all() throws IOException {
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
