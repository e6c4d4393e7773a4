package io.tracer.e2e.breadth;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.e2e.support.Xes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** The Surefire recipe in {@code docs/recipes.md}. */
@Tag("slow")
class SurefireIT {
  @TempDir Path project;

  @OnEachJdk(since = 17)
  void eachTestOfParallelForksIsACase(Jdk jdk) throws Exception {
    Recipes.copy("surefire", project);

    Command.Result build =
        Recipes.maven(jdk, project, "test", "-Dtracer.jar=" + Project.AGENT).run().succeeded();

    assertThat(build.out()).contains("Tests run: 5, Failures: 0").doesNotContain("Corrupted");
    List<Path> traces;
    try (Stream<Path> files = Files.list(project.resolve("target/traces"))) {
      traces = files.toList();
    }
    assertThat(traces).as("one trace per fork").hasSize(2);
    for (Path trace : traces) {
      assertThat(Trace.checked(trace).untraced()).isEmpty();
    }
    Project.trace2xes(project, "--strict", "--case", "test", "--profile", "activities")
        .with("target/traces", "tests.xes")
        .run()
        .succeeded();
    assertThat(Activities.trees(Xes.parse(project.resolve("tests.xes"))))
        .containsExactlyInAnyOrder(
            "pricesAddUp(add add total)",
            "negativePriceIsRefused(!lambda$negativePriceIsRefused$0(!add))",
            "discountLowersTheTotal(<init> add discount total)",
            "discountLowersTheTotal(<init> add discount total)",
            "discountLowersTheTotal(<init> add discount total)");
  }
}
