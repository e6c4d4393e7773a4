package io.tracer.converter;

import static io.tracer.model.internal.format.HandOffKind.LIBRARY_THREAD;
import static io.tracer.model.internal.format.HandOffKind.THREAD;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.model.internal.facts.Role;
import java.io.IOException;
import java.nio.file.Path;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.Test;

/** Requests that a server has begun and answered. */
class ServedRequestsTest extends Converting {
  private ScriptedTrace script() throws IOException {
    return new ScriptedTrace(folder.resolve("t.zip"), 0, ScriptedTrace.WITH_ROLES);
  }

  private static void serve(
      ScriptedTrace script, long request, String route, long millis, int status) {
    script.request(request).describe(request, "http.request.method", "GET");
    script.describe(request, "http.route", route).call("app.A.get");
    script.pause(millis).answer(request, status).end();
  }

  @Test
  void aRequestIsOneCallThatKnowsItsHandlerWhateverRunsFirst() throws Exception {
    ScriptedTrace script = script().request(1).call("app.Guard.filter");
    script
        .describe(1, "http.request.method", "GET")
        .describe(1, "http.route", "/pets/{id}")
        .call("app.Pets.setAllowedFields");
    script.enter("app.Pets.show").role(Role.REQUEST, Role.Basis.MAPPING).fail().end();
    script.on(2).begin(1).enter("app.Errors.page").role(Role.REQUEST, Role.Basis.MAPPING).exit();
    XLog log = convert("--case", "request", script.answer(1, 500).end().finish());

    assertThat(stories(log))
        .containsExactly(
            "GET /pets/{id} #1: GET /pets/{id}( filter() setAllowedFields() show(!) page()!)");
    assertThat(value(log.get(0), "method")).isEqualTo("app.Pets.show()");
    assertThat(value(log.get(0), "http.route")).isEqualTo("/pets/{id}");
    assertThat(value(log.get(0), "http.response.status_code")).isEqualTo("500");
  }

  @Test
  void withoutFollowingARequestKeepsAllItsTurnsButNoTask() throws Exception {
    ScriptedTrace script = script().request(1).enter("app.A.get").handOff(2).exit().end();
    script.on(2).begin(2).call("app.A.step").end().begin(1).call("app.A.render");
    Path trace = script.answer(1, 200).end().finish();

    assertThat(stories(convert("--case", "request", trace)))
        .containsExactly("A.get #1: A.get( get() step() render())");
    assertThat(stories(convert("--case", "request", "--no-follow", trace)))
        .containsExactly("A.get #1: A.get( get() render())");
  }

  @Test
  void aLibrarysThreadIsTheRequestsOnlyIfItDoesNotLiveOn() throws Exception {
    ScriptedTrace script = script().request(1).enter("app.A.get");
    script.handOff(2, LIBRARY_THREAD).handOff(3, LIBRARY_THREAD).exit();
    script.on(2).begin(2).call("app.A.once").end().endThread();
    script.on(3).begin(3).call("app.A.evict");
    Path trace = script.on(1).answer(1, 200).end().finish();

    assertThat(stories(convert("--case", "request", trace)))
        .containsExactly("A.get #1: A.get( get() once())");
    assertThat(run("--case", "request", trace, "-").err())
        .singleElement()
        .asString()
        .contains("no request holds 1 own call", "t3");
  }

  /** The first of five requests starts a thread that goes on for two seconds. */
  private Path lingeringThread() throws IOException {
    ScriptedTrace script =
        script().request(1).enter("app.A.get").handOff(9, THREAD).exit().answer(1, 200).end();
    script.on(2).begin(9).enter("app.A.poll").call("app.A.soon").on(1);
    for (long request = 2; request <= 5; request++) {
      serve(script, request, "/a", 0, 200);
    }
    return script.pause(2000).on(2).call("app.A.late").exit().end().finish();
  }

  @Test
  void anOwnThreadThatKeepsACaseOpenIsNamed() throws Exception {
    Path trace = lingeringThread();

    assertThat(stories(convert("--case", "request", trace)).get(0))
        .endsWith("poll( soon() late())");
    assertThat(run("--case", "request", trace, "-").err())
        .singleElement()
        .asString()
        .contains("warning: thread 't2' keeps case #1 open for 2", "--follow-for");
  }

  @Test
  void followForCutsACaseAfterItsAnswer() throws Exception {
    Path trace = lingeringThread();
    XLog log = convert("--case", "request", "--follow-for", "100ms", trace);

    assertThat(stories(log)).hasSize(5).first().asString().contains("get()) poll( soon())");
    assertThat(values(log.get(0), "inferred")).last().isEqualTo("true");
    assertThat(run("--case", "request", "--follow-for", "100ms", trace, "-").err())
        .contains("trace2xes: note: --follow-for ended 1 running call")
        .noneMatch(line -> line.contains("warning"));
    assertThat(stories(convert("--case", "request", "--follow-for", "3s", trace)).get(0))
        .endsWith("late())");
  }

  @Test
  void followForIsRefusedWhereItMeansNothing() throws Exception {
    Path trace = lingeringThread();
    for (String options :
        new String[] {
          "--case=thread --follow-for=1s",
          "--case=request --no-follow --follow-for=1s",
          "--case=request --follow-for=soon"
        }) {
      Outcome outcome = run((Object[]) (options + " " + trace + " -").split(" "));

      assertThat(outcome.exitCode()).isEqualTo(2);
      assertThat(outcome.err()).singleElement().asString().contains("--follow-for");
    }
  }

  @Test
  void theSummaryLeadsWithTheRoutes() throws Exception {
    ScriptedTrace script = script();
    serve(script, 1, "/rare", 7, 404);
    serve(script, 2, "/busy/{n}", 10, 200);
    serve(script, 3, "/busy/{n}", 90, 503);
    serve(script, 4, "/busy/{n}", 20, 200);
    Path trace = script.finish();

    assertThat(run("summary", trace).out().replaceAll(" +", " "))
        .startsWith(
            """
            Routes
             requests failed median slowest is case route
             3 1 20.00 ms 90.00 ms #5 GET /busy/{n}
             1 0 7.00 ms 7.00 ms #1 GET /rare
            """)
        .contains("trace.xes");
    assertThat(run("summary", "--json", trace).out().replaceAll("\\s", ""))
        .contains(
            "{\"route\":\"GET/busy/{n}\",\"requests\":3,\"failures\":1,\"medianNanos\":20007000,");
  }
}
