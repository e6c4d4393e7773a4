package io.tracer.e2e.html;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The page that {@code diff --html} writes. */
@Tag("slow")
class DiffPageIT {
  @RegisterExtension static final Browser browser = new Browser();
  @TempDir Path folder;

  @Test
  void theMapMarksChangesAndKeepsWhatVanishedInItsPlace() throws Exception {
    String name = "<img\tsrc=x>";
    BareTrace.write(folder.resolve("before.zip"), "f read slow) " + name + " check ) ) write ) )");
    BareTrace.write(folder.resolve("after.zip"), "f read slow) write log ) ! )");
    openDiff("before.zip", "after.zip");
    assertThat(browser.texts(".changes .sign")).containsExactly("−", "!", "−", "+");

    browser.click(".changes a", "Flame graph");
    assertThat(browser.texts(".flame [data-change=vanished]"))
        .hasSize(2)
        .anyMatch(frame -> frame.contains("check"));
    assertThat(browser.texts(".flame [data-change=appeared]"))
        .singleElement()
        .asString()
        .contains("log");
    assertThat(browser.texts(".flame [data-change=same]"))
        .singleElement()
        .asString()
        .contains("read");

    browser.show("Process map");
    assertThat(browser.texts(".step .name"))
        .containsExactlyInAnyOrder(
            "constructor.read", "− constructor." + name, "! constructor.write");
    assertThat(browser.texts(".edge.absent text")).containsExactly("1", "1");
    browser.click(".step.absent", name);
    assertThat(browser.texts(".step .name")).containsExactly("− constructor.check");
    assertThat(browser.texts("img")).isEmpty();
  }

  @Test
  void eitherSideOfAComparisonMayBeABaseline() throws Exception {
    BareTrace.write(folder.resolve("before.zip"), "f g old ) ) )");
    BareTrace.write(folder.resolve("after.zip"), "f g new ) ) )");
    Project.trace2xes(folder, "before.zip", "before.calls").run().succeeded();
    Project.trace2xes(folder, "after.zip", "after.calls").run().succeeded();

    for (String sides :
        List.of("before.calls after.zip", "before.zip after.calls", "before.calls after.calls")) {
      openDiff(sides.split(" ", -1)[0], sides.split(" ", -1)[1]);
      browser.show("Flame graph");
      assertThat(browser.texts(".flame :is([data-change=appeared], [data-change=vanished])"))
          .as(sides)
          .hasSize(2);
      browser.show("Process map");
      browser.click(".breadcrumbs a", "constructor.f");
      browser.click(".step[data-change=leads]", "constructor.g");
      assertThat(browser.texts(".step .name"))
          .as(sides)
          .containsExactlyInAnyOrder("+ constructor.new", "− constructor.old");
      assertThat(browser.text()).as(sides).doesNotContain("undefined", "NaN");
    }
  }

  private void openDiff(String before, String after) throws Exception {
    Path page = Files.createTempFile(folder, "diff", ".html");
    assertThat(Project.trace2xes(folder, "diff", "--html", page, before, after).run().exitCode())
        .isEqualTo(3);
    browser.openPage(page);
  }
}
