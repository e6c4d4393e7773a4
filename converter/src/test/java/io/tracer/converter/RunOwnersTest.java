package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.format.TaskFact;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The request {@code a} hands off task 9. Its call {@code step} then runs in {@code b}, or
 * elsewhere.
 */
class RunOwnersTest extends Converting {
  private static final long TASK = 9;

  private ScriptedTrace given(HandOffKind kind, Map<String, String> info) throws IOException {
    return new ScriptedTrace(folder.resolve("t.zip"), 0, info)
        .request(1)
        .enter("app.A.a")
        .handOff(TASK, kind)
        .exit()
        .answer(1, 200)
        .end();
  }

  private ScriptedTrace given(HandOffKind kind) throws IOException {
    return given(kind, Map.of(Format.KEY_TASK_FACTS, "true"));
  }

  private static ScriptedTrace runInTaskOfB(ScriptedTrace script) {
    script.request(2).enter("app.A.b").handOff(3).exit().end();
    return script.on(2).begin(3).begin(TASK).call("app.A.step").end().end();
  }

  /** Returns the method beside which the step stands, or "none". */
  private String ownerIn(ScriptedTrace script, String facts) throws Exception {
    for (String word : facts.split(" ", -1)) {
      if (!word.isEmpty()) {
        script.tell(TASK, TaskFact.of(word));
      }
    }
    return convert("--case", "request", "--profile", "activities", script.finish()).stream()
        .map(each -> values(each, "swevent:callee-method"))
        .filter(methods -> methods.contains("step"))
        .map(methods -> methods.contains("a") ? "a" : "b")
        .findFirst()
        .orElse("none");
  }

  @ParameterizedTest
  @CsvSource({
    "OWN_CALLBACK, '', a",
    "OWN_CALLBACK, repeated, a",
    "OWN_CALLBACK, shared, b",
    "OWN_CALLBACK, contested, none",
    "OWN_CALLBACK, contested shared, b",
    "CALLBACK, '', a",
    "CALLBACK, shared, b",
    "ITEM, '', b",
    "ITEM, served, a",
    "CHANNEL_ITEMS, '', b",
    "CHANNEL_ITEMS, served, a",
    "STREAM_ITEMS, '', a"
  })
  void factsThatComeAfterARunDecideIt(HandOffKind kind, String facts, String owner)
      throws Exception {
    assertThat(ownerIn(runInTaskOfB(given(kind)), facts)).isEqualTo(owner);
  }

  @ParameterizedTest
  @CsvSource({"'', a", "repeated, none"})
  void onAThreadOfNobodysOnlyOneFiringOutlastsItsGiver(String facts, String owner)
      throws Exception {
    ScriptedTrace script =
        given(HandOffKind.OWN_CALLBACK).on(2).begin(TASK).call("app.A.step").end();

    assertThat(ownerIn(script, facts)).isEqualTo(owner);
  }

  @Test
  void aListenerFromTheStartBelongsToWhoeverFiresIt() throws Exception {
    ScriptedTrace script =
        new ScriptedTrace(folder.resolve("t.zip"))
            .enter("app.A.main")
            .handOff(TASK, HandOffKind.OWN_CALLBACK)
            .exit();

    assertThat(ownerIn(runInTaskOfB(script), "")).isEqualTo("b");
  }

  @Test
  void anAgentThatRecordedNoFactsShowedOnlyServedItems() throws Exception {
    assertThat(ownerIn(runInTaskOfB(given(HandOffKind.ITEM, Map.of())), "")).isEqualTo("a");
  }

  @Test
  void runsInNoCaseAreCounted() throws Exception {
    Path trace =
        runInTaskOfB(given(HandOffKind.OWN_CALLBACK)).tell(TASK, TaskFact.CONTESTED).finish();

    assertThat(run(trace, folder.resolve("t.csv")).err())
        .anyMatch(line -> line.contains("1 run of callbacks in no case"));
    assertThat(run("summary", trace).out()).contains("1 run of callbacks in no case");
  }

  @Test
  void aCallbackThatOnlyWaitsToBeCollectedIsNoPendingTask() throws Exception {
    Path baseline = folder.resolve("t.calls");
    for (HandOffKind kind : List.of(HandOffKind.POOL, HandOffKind.OWN_CALLBACK)) {
      assertThat(run(given(kind).finish(), baseline).exitCode()).isZero();

      assertThat(Files.readString(baseline).contains("task pending"))
          .isEqualTo(kind == HandOffKind.POOL);
    }
  }
}
