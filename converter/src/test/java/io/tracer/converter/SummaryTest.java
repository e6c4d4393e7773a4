package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What {@code summary} says, and that the page's figures agree with it. */
class SummaryTest extends Converting {
  private ScriptedTrace script(String name) throws IOException {
    return new ScriptedTrace(folder.resolve(name));
  }

  private JsonObject summary(Path input) {
    return JsonParser.parseString(run("summary", "--json", input).out()).getAsJsonObject();
  }

  private JsonObject page(Path input) throws IOException {
    Path page = folder.resolve("page.html");
    assertThat(run(input, page).exitCode()).isZero();
    String data = Files.readString(page).replaceFirst("(?s).*?<script id=\"data\"[^>]*>", "");
    return JsonParser.parseString(data.substring(0, data.indexOf("</script"))).getAsJsonObject();
  }

  private static JsonObject widestLens(JsonObject page) {
    List<JsonElement> lenses = page.getAsJsonArray("lenses").asList();
    return lenses.get(lenses.size() - 1).getAsJsonObject();
  }

  /** Runs the command that the summary ends with, and returns its options. */
  private String followAdvice(Path trace) {
    List<String> next =
        summary(trace).getAsJsonArray("next").asList().stream()
            .map(JsonElement::getAsString)
            .toList();
    Object[] arguments = next.toArray();
    arguments[next.size() - 1] = folder.resolve(next.get(next.size() - 1));

    assertThat(run("summary", trace).out()).endsWith("trace2xes " + String.join(" ", next) + "\n");
    assertThat(run(arguments).exitCode()).isZero();
    return String.join(" ", next).replace(trace.toString(), "IN");
  }

  @Test
  void itEndsWithACommandThatSuitsTheTrace() throws IOException {
    ScriptedTrace tests = script("t.zip").enter("lib.Runner.run").call("lib.A.a").call("lib.A.b");
    tests.call("app.ATest.works", "@org.junit.jupiter.api.Test").exit();
    ScriptedTrace server = script("s.zip").enter(ScriptedTrace.SERVLET).call("app.A.handle");
    server.call("app.A.getName", "accessor").exit();

    assertThat(followAdvice(tests.finish()))
        .isEqualTo("--scope app --profile activities IN trace.xes");
    assertThat(followAdvice(server.finish()))
        .isEqualTo("--skip noise --profile activities IN trace.xes");
    assertThat(followAdvice(script("p.zip").call("app.A.main").finish()))
        .isEqualTo("IN trace.html");
    assertThat(run("summary", script("empty.zip").finish()).out()).doesNotContain("Next");
  }

  @Test
  void theCommandQuotesWhatAShellWouldSplit() throws IOException {
    assertThat(run("summary", script("it's a.zip").call("app.A.f").finish()).out())
        .endsWith("/it'\\''s a.zip' trace.html\n");
  }

  @Test
  void severalInputsCountTogetherAndThePageCountsTheSameMethods() throws IOException {
    Path traces = Files.createDirectory(folder.resolve("traces"));
    ScriptedTrace first = script("traces/1.zip").call("app.A.get()Ljava/lang/String;");
    first.call("app.A.get()Ljava/lang/Object;", "generated").call("lib.B.f");
    Path one = first.finish();
    Path other = script("traces/2.zip").call("lib.B.f").call("lib.B.<clinit>").finish();

    assertThat(run("summary", one, other).out()).contains("2, counted together", "5 of 4 methods");
    assertThat(summary(traces).get("methods").getAsInt()).isEqualTo(4);
    assertThat(widestLens(page(traces)).getAsJsonArray("figures"))
        .as("one row for each method, and one for the cases")
        .hasSize(4 + 1);
  }

  @Test
  void theTracersTimeIsItsOwnInBoth() throws IOException {
    ScriptedTrace script = script("t.zip").enter("app.A.f").call("app.A.g").weave(5_000_000);
    Path trace = script.enter("app.A.h").weave(2_000_000).exit().exit().finish();

    JsonObject summary = summary(trace);
    JsonObject lens = widestLens(page(trace));

    assertThat(summary.get("tracerNanos").getAsLong()).isEqualTo(7_000_000);
    assertThat(summary.getAsJsonArray("topMethodsBySelfTime"))
        .map(row -> row.getAsJsonObject().get("selfNanos").getAsLong())
        .containsExactly(4000L, 2000L, 1000L);
    assertThat(run("summary", trace).out()).contains("Tracer       7.00 ms weaving");
    assertThat(lens.get("tracerTime").getAsLong()).isEqualTo(7_000_000);
    for (String table : List.of("figures", "paths", "edges", "variants")) {
      assertThat(lens.get(table).toString()).as(table).doesNotContainPattern("\\d{5}");
    }
  }

  @Test
  void bothNameWhatTheAgentLeftOut() throws IOException {
    Path parts = Files.createDirectory(folder.resolve("parts"));
    for (int part : new int[] {1, 3}) {
      Map<String, String> info =
          Map.of("run", "r", "part", "" + part, "trigger", "app.A#f", "sample", "10");
      ScriptedTrace script = new ScriptedTrace(parts.resolve(part + ".zip"), part * 100_000L, info);
      if (part > 1) {
        script.endOpening();
      }
      script.call("app.A.f").muted("hot()V", 5);
      script.mutedCalls(10L * part).finish();
    }

    String text = run("summary", parts).out();
    JsonElement source = page(parts).getAsJsonArray("sources").get(0);

    assertThat(List.of(text.substring(text.indexOf("Untraced")), source.toString()))
        .allSatisfy(
            gaps ->
                assertThat(gaps)
                    .contains("trigger=app.A#f", "sample=10", "part 2 is missing")
                    .containsOnlyOnce("muted methods had")
                    .contains("had 40 calls more")
                    .containsOnlyOnce("hot()V"));
    assertThat(summary(parts).get("runs").getAsInt()).isOne();
    assertThat(summary(parts).getAsJsonArray("gaps")).hasSize(3);
  }
}
