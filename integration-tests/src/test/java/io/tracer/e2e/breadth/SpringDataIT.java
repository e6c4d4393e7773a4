package io.tracer.e2e.breadth;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Loopback;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Xes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Spring Data recipe in {@code docs/recipes.md}, held against the databases' own logs. */
@Tag("slow")
class SpringDataIT {
  private static final int REQUESTS = 3;
  private static final String REQUEST =
      "GET /owners/{city}(list(findByCity(SELECT owners)"
          + " describe(SELECT pets)".repeat(6)
          + ") COMMIT)";

  @TempDir static Path project;
  private static Path jar;
  @TempDir Path folder;

  @BeforeAll
  static void buildTheExecutableJar() throws Exception {
    Recipes.copy("spring-data", project);
    Recipes.maven(Jdk.current(), project, "package", "-DskipTests").run().succeeded();
    jar = project.resolve("target/clinic.jar");
  }

  @Test
  void theStepsAreThoseThatH2Logs() throws Exception {
    serve("jdbc:h2:" + folder.resolve("clinic") + ";TRACE_LEVEL_FILE=2");

    assertLogged(folder.resolve("clinic.trace.db"));
    assertThat(Project.trace2xes(folder, "summary", "trace.zip").run().succeeded().out())
        .contains("SELECT pets runs 6 times in OwnerController.list", "3 cases, such as");
    Project.trace2xes(folder, "--case", "request", "trace.zip", "flows.md").run().succeeded();
    assertThat(Files.readString(folder.resolve("flows.md")))
        .containsSubsequence(
            "## `GET /owners/{city}`",
            "Variant 1: 3 cases",
            "as h2database",
            "findByCity()",
            "SELECT owners",
            "loop 6 times",
            "SELECT pets",
            "## Findings",
            "`SELECT pets` runs 6 times");
  }

  @Test
  void theStepsAreThoseThatPostgresLogs() throws Exception {
    try (Command.Running postgres = ExternalLibrariesIT.startPostgres(folder)) {
      serve(ExternalLibrariesIT.urlOf(postgres));
      postgres.finish();
    }

    assertLogged(folder.resolve("postgres.log"));
  }

  @Test
  void aCommitThatAddsAQueryForEachOwnerFailsTheBuild() throws Exception {
    Path copy = folder.resolve("clinic");
    Recipes.copy("spring-data", copy);
    Path controller = copy.resolve("src/main/java/com/acme/clinic/OwnerController.java");
    String lazy = Files.readString(controller);
    PluginRepository repository = PluginRepository.in(folder.resolve("repository"));
    try {
      Files.writeString(controller, lazy.replace("findByCity", "findWithPetsByCity"));
      check(copy, repository, "-Dtracer.accept").succeeded();
      Files.writeString(controller, lazy);

      Command.Result failed = check(copy, repository);

      assertThat(failed.exitCode()).isEqualTo(1);
      assertThat(failed.out()).containsPattern("\\+ +SELECT pets  \\[6 calls");
    } finally {
      repository.removeLinks();
    }
  }

  private static Command.Result check(Path project, PluginRepository repository, String... more)
      throws Exception {
    Command maven =
        Recipes.maven(
            Jdk.current(),
            project,
            repository.goal("prepare-agent"),
            "test",
            repository.goal("check"),
            List.of(more));
    maven.words().removeIf(word -> word.startsWith("-Dmaven.repo.local="));
    return maven.with("-Dmaven.repo.local=" + repository.path()).run();
  }

  private void serve(String url) throws Exception {
    Command command = WebServer.program(Jdk.current(), folder, jar).withDefaults("");
    try (WebServer server = new WebServer(command.with("--spring.datasource.url=" + url))) {
      Loopback client = server.client();
      for (int i = 0; i < REQUESTS; i++) {
        assertThat(client.get("/owners/Delft")).startsWith("200 [\"A has 2\"");
      }
      server.stop();
    }
  }

  private void assertLogged(Path databaseLog) throws Exception {
    XLog log = Activities.convert(folder, "--case", "request", "--skip", "noise");
    assertThat(Activities.trees(log)).isEqualTo(Collections.nCopies(REQUESTS, REQUEST));
    List<String> lines = Files.readAllLines(databaseLog);
    for (String table : List.of("owners", "pets")) {
      assertThat(
              Xes.events(log).stream()
                  .filter(event -> ("SELECT " + table).equals(Xes.value(event, "concept:name")))
                  .count())
          .isEqualTo(lines.stream().filter(line -> line.contains(" from " + table + " ")).count());
    }
  }
}
