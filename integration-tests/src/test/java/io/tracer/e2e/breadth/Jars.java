package io.tracer.e2e.breadth;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The jars of a profile in {@code integration-tests/jars/pom.xml}, fetched at their first use. */
enum Jars {
  LIBRARIES,
  COMPILERS;

  @SuppressWarnings("ImmutableEnumChecker") // A cache.
  private @Nullable Path folder;

  List<Path> all() throws IOException, InterruptedException {
    try (Stream<Path> jars = Files.list(folder())) {
      return jars.sorted().toList();
    }
  }

  String classPath() throws IOException, InterruptedException {
    return Project.classPath(all().toArray(Path[]::new));
  }

  Path named(String artifact) throws IOException, InterruptedException {
    return folder().resolve(artifact + ".jar");
  }

  private synchronized Path folder() throws IOException, InterruptedException {
    if (folder == null) {
      String profile = name().toLowerCase(Locale.ROOT);
      Path fetched = Project.ROOT.resolve("integration-tests/target/breadth/" + profile);
      Recipes.maven(
              Jdk.current(),
              Project.ROOT.resolve("integration-tests/jars"),
              "-P" + profile,
              "-DoutputDirectory=" + fetched)
          .run()
          .succeeded();
      folder = fetched;
    }
    return folder;
  }
}
