package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.calls.Outcome;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.deckfour.xes.model.XAttributeTimestamp;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ActivitiesTest extends Converting {
  @Test
  void eachCallIsOneEventInTheOrderOfStarts() throws Exception {
    assertThat(
            CsvRows.cells(
                CsvRows.ofActivities(this, "--case", "run", plain("t", TRACE)),
                "concept:instance",
                "concept:name",
                "depth",
                "parentInstance",
                "outcome",
                "durationNanos"))
        .containsExactly(
            "1 Main.main 1 - returned 13000000",
            "2 Cart.<init> 2 1 returned 1000000",
            "3 Worker.run 1 - open 10000000",
            "4 Cart.add 2 1 returned 7000000",
            "5 Cart.add 2 3 threw 4000000",
            "6 Log.write 3 4 returned 4000000",
            "7 Cart.add 4 6 returned 1000000");
  }

  @Test
  void theXesHasAtomicEventsWithFlatValuesAndNoCatchesOrCallSites() throws Exception {
    Path trace = recorded("r.zip", List.of("a<b"), new long[] {20, 0, 60, 3, 1, 1, 2});
    Outcome outcome = run("--profile", "activities", trace, "-");
    XLog log = convert("--profile", "activities", trace);

    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.out())
        .contains("value=\"2026-03-04T05:06:08.000001Z\"")
        .doesNotContain("<list", "swtelemetry", "swevent:type");
    assertThat(log.get(0)).hasSize(1);
    assertThat(
            List.of(
                "concept:name",
                "lifecycle:transition",
                "param1",
                "swevent:exThrown",
                "outcome",
                "org:resource",
                "swevent:callee-class"))
        .map(key -> value(log.get(0).get(0), key))
        .containsExactly("B.f", "complete", "a<b", "x.Oops", "threw", "a<b", "B");
    assertThat(CsvRows.cells(CsvRows.ofActivities(this, trace), "param1", "param1Type"))
        .containsExactly("a<b java.lang.String");
    assertThat(Trace2Xes.read(trace, note -> {}, "--profile", "activities").get(0)).hasSize(1);
  }

  @Test
  void nestedValuesComeWithANoteAboutTheReadersThatFailOnThem() throws Exception {
    Path trace = recorded("r.zip", List.of("a"));

    assertThat(run(trace, "-").err())
        .singleElement()
        .asString()
        .contains("pm4py", "bupaR", "--profile flat");
    assertThat(run("--profile", "flat", trace, "-").err()).isEmpty();
  }

  @Test
  void namesGrowOnlyWhereTheyWouldCollide() throws Exception {
    ScriptedTrace script = new ScriptedTrace(folder.resolve("t.zip"));
    script
        .call("app.A.f(I)V")
        .call("app.A.g")
        .call("lib.A.g")
        .call("app.A.h(Ljava/lang/String;[I)V");
    script.call("app.A.h(Ljava/util/Date;)V").call("app.A.h(Ljava/sql/Date;)V").call("app.A.f(I)J");

    assertThat(CsvRows.cells(CsvRows.ofActivities(this, script.finish()), "concept:name"))
        .containsExactly(
            "A.f",
            "app.A.g",
            "lib.A.g",
            "A.h(String,int[])",
            "A.h(java.util.Date)",
            "A.h(java.sql.Date)",
            "A.f");
  }

  /** Calls around the length at which their ends go through the temporary file. */
  @Test
  void longCallsGetTheirOwnEnds() throws Exception {
    Random random = new Random(7);
    ScriptedTrace script = new ScriptedTrace(folder.resolve("t.zip"));
    List<String> expected = new ArrayList<>();
    ArrayDeque<long[]> open = new ArrayDeque<>();
    long step = 0;
    for (int inside : new int[] {4094, 4095, 4096, 4097, 9000}) {
      for (int level = 0; level < 3; level++) {
        script.enter("app.A.outer");
        open.push(new long[] {expected.size(), ++step});
        expected.add("");
      }
      for (int i = 0; i < inside - 1; i++, step += 2) {
        script.call("app.A.inner");
        expected.add("returned 1000");
      }
      while (!open.isEmpty()) {
        boolean throwing = random.nextBoolean();
        script = throwing ? script.fail() : script.exit();
        long[] call = open.pop();
        expected.set(
            (int) call[0], (throwing ? "threw " : "returned ") + (++step - call[1]) * 1000);
      }
    }
    Path trace = script.finish();

    for (String kind : List.of("thread", "call")) {
      List<String> found =
          CsvRows.cells(
              CsvRows.ofActivities(this, "--case", kind, trace), "outcome", "durationNanos");
      assertThat(found.equals(expected)).as(kind).isTrue();
    }
  }

  @Test
  void anActivityEndsWhenItsCallDidWhateverTheTracerTook() throws Exception {
    Path trace =
        new ScriptedTrace(folder.resolve("ends.zip"))
            .enter("app.A.open")
            .enter("app.A.f")
            .weave(5000)
            .exit()
            .finish();

    assertThat(
            CsvRows.cells(
                CsvRows.ofActivities(this, trace),
                "time:timestamp",
                "endTimestamp",
                "durationNanos"))
        .containsExactly(
            "2026-03-04T05:06:08.000001Z 2026-03-04T05:06:08.000010Z 4000",
            "2026-03-04T05:06:08.000002Z 2026-03-04T05:06:08.000009Z 2000");
    assertThat(
            convert("--profile", "activities", trace)
                .get(0)
                .get(1)
                .getAttributes()
                .get("endTimestamp"))
        .isInstanceOf(XAttributeTimestamp.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json", "html"})
  void aProfileThatDoesNotShapeAFormatDropsNothingFromIt(String extension) throws Exception {
    Path trace = recorded("sites.zip", List.of("a"));
    run(trace, folder.resolve("plain." + extension));
    run("--profile", "statechart", trace, folder.resolve("shaped." + extension));

    assertThat(folder.resolve("shaped." + extension))
        .hasSameBinaryContentAs(folder.resolve("plain." + extension));
  }
}
