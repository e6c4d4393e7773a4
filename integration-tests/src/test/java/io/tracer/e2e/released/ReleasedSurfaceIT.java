package io.tracer.e2e.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fails when something disappears that a program or script written against a release may use. */
class ReleasedSurfaceIT {
  private static final Path RELEASED =
      Project.ROOT.resolve("integration-tests/src/test/resources/released");
  private static final Path CURRENT = Project.ROOT.resolve("integration-tests/target/released");

  @TempDir Path folder;

  @Test
  void publicClassesAndMembersStay() throws Exception {
    Set<String> converter = PublicApi.of(Path.of(Project.CONVERTER + ".jar"));
    Set<String> model = PublicApi.of(traceModelJar());

    assertNothingIsGone(Map.of("api/converter", converter, "api/trace-model", model));
  }

  @Test
  void thePluginsGoalsAndParametersStay() throws Exception {
    Path descriptor = Project.ROOT.resolve("maven-plugin/target/classes/META-INF/maven/plugin.xml");

    assertNothingIsGone(Map.of("api/maven-plugin", PluginParameters.of(descriptor)));
  }

  @Tag("slow") // It starts some fifty JVMs.
  @Test
  void optionsFlagsExitCodesAndOutputKeysStay() throws Exception {
    Path outputs = Files.createDirectory(folder.resolve("keys"));

    Command.Result script =
        new Command(folder, "bash")
            .with(RELEASED.resolve("commands.sh"))
            .env("JAVA_HOME", Jdk.current().home())
            .env("JAVA_OPTS", Project.SHORT_RUN)
            .env("AGENT", Project.AGENT)
            .env("TRACE2XES", Project.CONVERTER)
            .env("CLASSPATH", Project.classPath(Project.PROGRAMS, Project.EXAMPLES))
            .run();

    assertThat(script.succeeded().out()).as("commands whose exit code changed").isEmpty();
    Map<String, Set<String>> keys = new TreeMap<>();
    for (String output : outputs.toFile().list()) {
      keys.put("keys/" + output, OutputKeys.of(outputs.resolve(output)));
    }
    assertThat(RELEASED.resolve("keys").toFile().list())
        .as("outputs that have a list")
        .allSatisfy(list -> assertThat(outputs.resolve(list.replace(".txt", ""))).exists());
    assertNothingIsGone(keys);
  }

  private static Path traceModelJar() throws IOException {
    Path target = Project.ROOT.resolve("trace-model/target");
    // The jar of an earlier version may still be there.
    try (Stream<Path> files = Files.list(target)) {
      return files
          .filter(file -> file.toString().endsWith(".jar"))
          .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
          .orElseThrow();
    }
  }

  /** Also writes the current lists, for the next release to copy. */
  private static void assertNothingIsGone(Map<String, Set<String>> lists) throws IOException {
    for (var list : lists.entrySet()) {
      Path file = CURRENT.resolve(list.getKey() + ".txt");
      Files.createDirectories(file.getParent());
      Files.write(file, list.getValue());
    }
    Map<String, List<String>> released = new TreeMap<>();
    for (String name : lists.keySet()) {
      released.put(name, Files.readAllLines(RELEASED.resolve(name + ".txt")));
    }
    assertSoftly(
        softly ->
            released.forEach(
                (name, lines) ->
                    softly
                        .assertThat(lines.stream().filter(line -> !lists.get(name).contains(line)))
                        .as("released in %s, and now gone", name)
                        .isEmpty()));
  }
}
