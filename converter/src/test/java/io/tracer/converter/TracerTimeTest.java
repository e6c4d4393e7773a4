package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The time that the agent took of a thread is not the application's. */
class TracerTimeTest extends Converting {
  private Path trace() throws Exception {
    ScriptedTrace trace = new ScriptedTrace(folder.resolve("t.zip"));
    trace.weave(70_000).enter("app.A.outer").weave(100_000);
    trace.enter("lib.L.load").weave(500_000).on(2).enter("app.B.other").on(1).exit();
    trace.call("app.A.quick").exit().on(2).exit();
    return trace.enter("app.B.open").enter("lib.L.load").weave(30_000).exit().finish();
  }

  @Test
  void itComesOutOfTheCallsAroundItOnItsOwnThreadAndStampsStay() throws Exception {
    assertThat(
            CsvRows.cells(
                CsvRows.ofActivities(this, trace()),
                "concept:name",
                "swevent:nanotime",
                "durationNanos"))
        .containsExactly(
            "A.outer 72000 8000",
            "L.load 174000 3000",
            "A.quick 678000 1000",
            "B.other 676000 5000",
            "B.open 682000 4000",
            "L.load 683000 2000");
  }

  @Test
  void aDurationDoesNotDependOnWhichOtherCallsAreKept() throws Exception {
    assertThat(
            CsvRows.cells(
                CsvRows.ofActivities(this, trace(), "--max-depth", "1"),
                "concept:name",
                "durationNanos"))
        .containsExactly("A.outer 8000", "B.other 5000", "B.open 4000");
  }
}
