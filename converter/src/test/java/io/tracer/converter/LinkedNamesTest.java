package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code --link} calls two inputs that were recorded under one name. */
class LinkedNamesTest extends Converting {
  @ParameterizedTest
  @CsvSource({
    "app.jar, a.Front, a.Back, false, app.jar (a.Front), app.jar (a.Back)",
    "app.jar, a.Main, a.Main, true, app.jar (front.zip), app.jar (back.zip)",
    "app.jar, a.Main, a.Main, false, app.jar, app.jar",
    "shop, a.Front, a.Back, true, shop, shop"
  })
  void servicesAreToldApartButNotReplicasOrChosenNames(
      String app, String main, String otherMain, boolean talk, String name, String otherName)
      throws IOException {
    Path front = trace("front.zip", app, main, 0).enter("app.A.f").sends("jms 1").exit().finish();
    Path back =
        trace("back.zip", app, otherMain, 1_000_000)
            .receives(talk ? "jms 1" : "jms 2")
            .call("app.A.g")
            .finish();

    assertThat(
            CsvRows.cells(
                CsvRows.ofActivities(this, back, "--link", front),
                "concept:name",
                "swevent:appName"))
        .containsExactlyInAnyOrder("A.f " + name, "A.g " + otherName);
  }

  private ScriptedTrace trace(String file, String app, String main, long start) throws IOException {
    return new ScriptedTrace(
        folder.resolve(file), start, Map.of("app", app, "main", main, "external", "messages"));
  }
}
