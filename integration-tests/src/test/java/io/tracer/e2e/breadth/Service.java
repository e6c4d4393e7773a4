package io.tracer.e2e.breadth;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A service in {@code integration-tests/services}, with the version of its framework and how it
 * starts.
 */
record Service(String profile, String release, List<String> launch, List<String> paths) {
  private static final Path POM = Project.ROOT.resolve("integration-tests/services");
  private static final Set<Path> BUILT = new HashSet<>();

  /** Takes the first words of the paths that it serves. An empty release is the newest. */
  static Service of(String profile, String release, String... paths) {
    return new Service(profile, release, List.of(), List.of(paths));
  }

  /** Starts it from a class instead of from its jar. */
  Service from(String... mainAndArguments) {
    return new Service(profile, release, List.of(mainAndArguments), paths);
  }

  /** Builds it at its first use, and returns the build's folder. */
  Path build() throws Exception {
    Path output = Project.ROOT.resolve("integration-tests/target/services/" + profile + release);
    synchronized (BUILT) {
      if (!BUILT.contains(output)) {
        Recipes.maven(
                Jdk.current(),
                POM,
                "-P" + profile,
                "-Doutput=" + output,
                release.isEmpty() ? List.of() : "-Drelease=" + release,
                "package")
            .run()
            .succeeded();
        BUILT.add(output);
      }
    }
    return output;
  }

  Program program(Jdk jdk, Path folder) throws Exception {
    Path jar =
        build().resolve(profile.equals("quarkus") ? "quarkus-app/quarkus-run.jar" : "app.jar");
    return launch.isEmpty()
        ? Program.of(jdk, folder, "-jar", jar)
        : Program.of(jdk, folder, "-cp", jar, launch);
  }

  /** Waits until it has printed its port. */
  static int portOf(Command.Running running) throws Exception {
    Pattern printed = Pattern.compile("(?:http://127.0.0.1:|on port )([1-9]\\d+)\\D");
    running.await("its port", () -> printed.matcher(running.awaitOutput("")).find());
    return Integer.parseInt(
        printed.matcher(running.awaitOutput("")).results().findFirst().orElseThrow().group(1));
  }

  @Override
  public String toString() {
    return String.join(" ", profile, release, String.join(" ", launch)).strip();
  }
}
