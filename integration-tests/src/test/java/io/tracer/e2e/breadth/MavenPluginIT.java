package io.tracer.e2e.breadth;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Xes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The plugin on {@code examples/recipes/modules}, whose poms do not mention it. */
@Tag("slow")
class MavenPluginIT {
  private static final String JACOCO = "org.jacoco:jacoco-maven-plugin:0.8.16:prepare-agent";
  private static final String TILL = "checkout/src/main/java/com/acme/checkout/Till.java";
  private static final String BASELINE = "checkout/src/test/tracer/tests.calls";

  @TempDir Path folder;
  private Path project;
  private PluginRepository repository;

  @BeforeEach
  void copyToPathsWithSpaces() throws IOException {
    project = folder.resolve("Ann's store");
    Recipes.copy("modules", project);
    repository = PluginRepository.in(folder.resolve("local repository"));
  }

  @AfterEach
  void removeLinks() throws IOException {
    repository.removeLinks();
  }

  /** A word that starts with a colon is one of the plugin's goals. */
  private Command.Result maven(String... words) throws Exception {
    List<String> arguments =
        Stream.of(words)
            .map(word -> word.startsWith(":") ? repository.goal(word.substring(1)) : word)
            .toList();
    Command maven = Recipes.maven(Jdk.current(), project, arguments);
    maven.words().removeIf(word -> word.startsWith("-Dmaven.repo.local="));
    return maven.with("-Dmaven.repo.local=" + repository.path()).run();
  }

  private List<String> casesOf(String module) throws Exception {
    return Activities.trees(Xes.parse(project.resolve(module + "/target/tracer/tests.xes")));
  }

  private void replace(String file, String old, String replacement) throws IOException {
    String text = Files.readString(project.resolve(file));
    assertThat(text).contains(old);
    Files.writeString(project.resolve(file), text.replace(old, replacement));
  }

  @Test
  void oneCommandReportsEachModulesTests() throws Exception {
    Path traces = Files.createDirectories(project.resolve("checkout/target/tracer/traces"));
    Files.writeString(traces.resolve("old.zip"), "from an earlier build");

    assertThat(maven(":prepare-agent", "test", ":report").succeeded().out())
        .doesNotContain("untraced");

    assertThat(casesOf("prices")).containsExactly("tea(of)");
    assertThat(casesOf("checkout")).containsExactly("one(total(of))");
    assertThat(project.resolve("checkout/target/tracer/index.html")).content().contains("Till");
    assertThat(traces.toFile().list()).singleElement().asString().matches("trace-\\d+\\.zip");
    assertThat(project.resolve("target/tracer")).doesNotExist();
  }

  @Test
  void checkFailsOnlyWhenBehaviourChanges() throws Exception {
    Command.Result first = maven(":prepare-agent", "verify", ":report", ":check", "-fn");
    assertThat(first.out()).contains("There is no baseline yet", "-Dtracer.accept");
    maven(":check", "-Dtracer.accept", "-Dtracer.logOptions=--max-size 200m").succeeded();
    assertThat(casesOf("checkout"))
        .as("from jars, in Surefire and in Failsafe")
        .containsExactlyInAnyOrder("one(total(of))", "two(total(of of))");
    String accepted = Files.readString(project.resolve(BASELINE));

    maven(
            JACOCO,
            ":prepare-agent",
            ":prepare-agent",
            "verify",
            ":report",
            ":check",
            "-Dtracer.logOptions=--max-size=200m",
            "-Dtracer.agentOptions=mute=1000")
        .succeeded();
    assertThat(project.resolve("checkout/target/jacoco.exec")).isNotEmptyFile();
    assertThat(project.resolve("checkout/target/tracer/traces").toFile().list()).hasSize(2);

    replace(TILL, "Prices.of(item)", "item.length()");
    Command.Result changed = maven(":prepare-agent", "verify", ":check");
    assertThat(changed.exitCode()).isEqualTo(1);
    assertThat(changed.out()).contains("Prices.of", "To accept the change", "-Dtracer.accept");
    assertThat(project.resolve("checkout/target/tracer/diff.html")).isNotEmptyFile();
    assertThat(project.resolve("checkout/target/tracer/diff.md"))
        .content()
        .contains("```mermaid", "as Prices");
    assertThat(project.resolve(BASELINE)).hasContent(accepted);

    maven(":check", "-Dtracer.haltOnFailure=false").succeeded();
    Files.writeString(
        project.resolve(BASELINE),
        accepted.substring(0, accepted.indexOf("\ncase ")) + "gap it was cut\n");
    Command.Result blind = maven(":check");
    assertThat(blind.exitCode()).isEqualTo(1);
    assertThat(blind.out()).contains("Nothing could be compared with", "it was cut");

    Command.Result untraced = maven(":prepare-agent", ":check");
    assertThat(untraced.exitCode()).isEqualTo(1);
    assertThat(untraced.out()).contains("No test was traced");
  }

  @Test
  void aLiteralArgLineIsWarnedOfAndTheAdviceWorks() throws Exception {
    String version = "<version>3.5.6</version>";
    replace(
        "pom.xml", version, version + "<configuration><argLine>-Xmx99m</argLine></configuration>");
    assertThat(maven(":prepare-agent").succeeded().out())
        .contains("[WARNING] The <argLine> of maven-surefire-plugin drops the agent", "@{argLine}");

    replace("pom.xml", "-Xmx99m", "@{argLine} -Xmx99m");
    replace("pom.xml", "<argLine>-Dcurrency=EUR</argLine>", "");
    maven(":prepare-agent", "test", ":report", "-pl", "prices", "-Dtracer.skip").succeeded();
    assertThat(project.resolve("prices/target/tracer")).doesNotExist();

    project = Files.move(project, folder.resolve("a,b"));
    Command.Result traced =
        maven(":prepare-agent", "test", ":report", "-pl", "prices", "-Dtracer.excludes=*.Prices");
    assertThat(traced.succeeded().out()).doesNotContain("untraced");
    assertThat(casesOf("prices")).containsExactly("tea");
  }
}
