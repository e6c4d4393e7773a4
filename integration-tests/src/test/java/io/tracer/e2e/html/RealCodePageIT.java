package io.tracer.e2e.html;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import programs.testing.WithJUnit5;

/** The page of programs that are mostly a framework, or have many packages. */
@Tag("slow")
class RealCodePageIT {
  @RegisterExtension static final Browser browser = new Browser();
  @TempDir Path folder;

  /** Is true if all that is drawn lies inside the frame. */
  private static final String FITS =
      """
      const frame = document.querySelector(".map").getBoundingClientRect();
      const drawn = document.querySelector(".map svg > g").getBoundingClientRect();
      return drawn.width > 0 && drawn.left >= frame.left && drawn.right <= frame.right
          && drawn.top >= frame.top && drawn.bottom <= frame.bottom;
      """;

  @Test
  void aTestRunOpensOnOwnCodeAndTheSwitchesBringTheRest() throws Exception {
    Program.withLibraries(Jdk.current(), folder, WithJUnit5.class).trace("");
    String summary = Project.trace2xes(folder, "summary", "trace.zip").run().succeeded().out();
    browser.open(folder, "trace.zip");
    assertThat(browser.text()).contains("Own code (programs.testing.*)", "The tracer itself took");

    browser.show("Methods");
    assertThat(browser.texts("td:nth-child(9)")).isNotEmpty().containsOnly("programs.testing");
    browser.click("#switches label", "Libraries");
    assertThat(browser.texts("td:nth-child(9)")).anyMatch(name -> name.startsWith("org.junit"));
    browser.type("[type=search]", "<init>");
    assertThat(browser.texts("a.method")).isEmpty();
    browser.click("#switches label", "Noise");
    assertThat(browser.texts("a.method")).isNotEmpty();

    browser.show("Overview");
    assertThat(summary)
        .contains(
            browser.texts(".tile b").get(1)
                + " of "
                + browser.texts(".tile b").get(2)
                + " methods");
    browser.show("Process map");
    assertThat(browser.run(FITS).getAsBoolean()).isTrue();
  }

  @Test
  void theStructureOfH2UnfoldsFromPackagesToMethods() throws Exception {
    Program.of(
            Jdk.current(),
            folder,
            "-cp",
            Project.library("h2"),
            "org.h2.tools.Shell",
            "-url",
            "jdbc:h2:mem:",
            "-sql",
            "create table t(a int); insert into t values 1; select * from t")
        .trace("");
    browser.open(folder, "trace.zip");
    browser.show("Structure");
    assertThat(browser.texts(".breadcrumbs li")).containsExactly("org.h2.*");
    assertThat(browser.texts(".part.in-cycle .name")).contains("engine", "command.*");
    assertThat(browser.texts(".edge.closes-cycle")).isNotEmpty();
    assertThat(browser.run(FITS).getAsBoolean()).isTrue();

    browser.click(".part", "engine");
    assertThat(browser.texts(".breadcrumbs li")).containsExactly("org.h2.*", "engine");
    assertThat(browser.texts(".part:not(.outside) .name")).contains("Database", "SessionLocal");
    browser.click(".part", "SessionLocal");
    assertThat(browser.texts("a.method"))
        .isNotEmpty()
        .allMatch(name -> name.contains("SessionLocal"));
  }
}
