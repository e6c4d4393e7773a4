package io.tracer.converter;

import static io.tracer.model.internal.format.HandOffKind.JOB;
import static io.tracer.model.internal.format.HandOffKind.TEST;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tracer.model.internal.facts.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.Test;

/** What the converter does with no options. */
class AutoCasesTest extends Converting {
  private ScriptedTrace script() throws IOException {
    Map<String, String> info = new HashMap<>(ScriptedTrace.WITH_ROLES);
    info.putAll(Map.of("runs", "job:test", "external", "sql:messages", "values", "true"));
    return new ScriptedTrace(folder.resolve("t.zip"), 0, info);
  }

  private static ScriptedTrace get(ScriptedTrace script, long task, String key, String path) {
    return script
        .request(task)
        .describe(task, "http.request.method", "GET")
        .describe(task, key, path);
  }

  private static ScriptedTrace test(ScriptedTrace script, long task, String name) {
    script.handOff(task, TEST).begin(task).describe(task, "test.case.name", name);
    return script.call("app.Base.setUp").enter("app.Base.adds").role(Role.TEST, Role.Basis.ENTRY);
  }

  private static ScriptedTrace query(ScriptedTrace script, String parameter) {
    script.enter("external.sql.h2.SELECT pets").role(Role.SQL, Role.Basis.ENTRY);
    script.attribute("db.query.text", "select * from pets where id = ?");
    return script.attribute("db.query.parameter.0", parameter).exit();
  }

  private JsonObject summary(Path trace) {
    return JsonParser.parseString(run("summary", "--json", trace).out()).getAsJsonObject();
  }

  private Path oneOfEachKind() throws IOException {
    ScriptedTrace script = script().enter("app.Main.main").handOff(1);
    test(script, 2, "app.CartTest.adds").exit().call("app.Base.tearDown").end();
    script.on(2).begin(1).call("app.Cache.warm").end();
    script.handOff(3, JOB).begin(3).enter("app.Poller.poll");
    script.enter("external.messaging.kafka.process orders").role(Role.MESSAGE, Role.Basis.ENTRY);
    script.call("app.Orders.take").exit().exit().end();
    get(script.on(3), 4, "http.route", "/pets").enter("app.Pets.list").handOff(5).exit().end();
    script.on(2).begin(5).call("app.Pets.load").end().answer(4, 200);
    return script.on(1).exit().finish();
  }

  @Test
  void eachCallIsInTheCaseOfItsWorkOrElseOfItsThread() throws Exception {
    XLog log = convert(oneOfEachKind());

    assertThat(stories(log))
        .containsExactly(
            "thread 1 (t1): main()",
            "thread 2 (t2): warm()",
            "CartTest.adds #2: setUp() adds() tearDown()",
            "Poller.poll #6: poll()",
            "process orders #7: process orders( take())",
            "GET /pets #9: GET /pets( list() load())");
    assertThat(log)
        .map(each -> value(each, "kind"))
        .containsExactly("thread", "thread", "test", "job", "message", "request");
    assertThat(value(log.get(2), "method")).isEqualTo("app.Base.adds()");
  }

  @Test
  void oneKindCanBeAskedFor() throws Exception {
    assertThat(stories(convert("--case", "job", oneOfEachKind())))
        .containsExactly("Poller.poll #6: poll( process orders( take()))");
    assertThat(stories(convert("--case", "thread", oneOfEachKind())).get(0))
        .isEqualTo("thread 1 (t1): main( setUp() adds() tearDown())");
  }

  @Test
  void aRequestReplacesItsEntryPointsAndHasOneDurationEverywhere() throws Exception {
    ScriptedTrace script = get(script(), 1, "http.route", "/oups").pause(3);
    script.describe(1, "request.handler", "app.Crash.oups()");
    script.enter(ScriptedTrace.SERVLET).role(Role.REQUEST, Role.Basis.ENTRY).weave(50_000_000);
    script.enter("app.Crash.bind").pause(10).fail().fail();
    script.enter(ScriptedTrace.SERVLET).role(Role.REQUEST, Role.Basis.ENTRY);
    script.call("app.Errors.page").exit().pause(7).answer(1, 500);
    Path trace = script.enter("app.Audit.log").pause(400).exit().end().finish();

    List<CSVRecord> rows = CsvRows.ofActivities(this, trace);
    assertThat(CsvRows.cells(rows, "concept:name", "depth", "outcome", "case:method"))
        .containsExactly(
            "GET /oups 1 threw app.Crash.oups()",
            "Crash.bind 2 threw app.Crash.oups()",
            "Errors.page 2 returned app.Crash.oups()",
            "Audit.log 2 returned app.Crash.oups()");
    long nanos = Long.parseLong(rows.get(0).get("durationNanos"));
    assertThat(nanos).isBetween(20_000_000L, 20_100_000L);
    assertThat(summary(trace).get("routes").toString()).contains("\"slowestNanos\":" + nanos);
    run("--case-name", "GET /oups", trace, folder.resolve("o.mmd"));
    assertThat(folder.resolve("o.mmd"))
        .content()
        .contains("median 20.0 ms", "p0->>p1: GET /oups · 20.0 ms")
        .containsOnlyOnce("p0->>");
  }

  @Test
  void aRequestThatIsAnsweredInsideACallDoesNotCrossIt() throws Exception {
    ScriptedTrace script = get(script(), 1, "http.route", "/a").enter("app.A.handle");

    XLog log = convert(script.answer(1, 200).exit().end().finish());

    assertThat(values(log.get(0), "swevent:threadId"))
        .containsExactly("2000000000000001", "1", "2000000000000001", "1");
  }

  @Test
  void requestsWithoutACallCountUnderABoundedNumberOfPaths() throws Exception {
    ScriptedTrace script = script();
    for (int i = 1; i <= 230; i++) {
      get(script, i, "url.path", "/page" + i).answer(i, i <= 7 ? 503 : 404).end();
    }
    Path trace = script.finish();

    assertThat(CsvRows.cells(CsvRows.ofActivities(this, trace), "concept:name"))
        .hasSize(230)
        .startsWith("GET /page1")
        .filteredOn("(other paths)"::equals)
        .hasSize(30);
    assertThat(summary(trace).getAsJsonArray("routes").asList())
        .filteredOn(route -> route.getAsJsonObject().get("failures").getAsInt() == 1)
        .hasSize(7);
  }

  @Test
  void findingsLeaveOutTheStartAndTheShutdownAndKnowDuplicates() throws Exception {
    ScriptedTrace script = script().enter("app.Main.main");
    query(query(script, "0"), "0").exit();
    get(script.on(2), 1, "http.route", "/pets").enter("app.Pets.show");
    query(query(query(script, "1"), "2"), "1").exit().answer(1, 200).end();
    get(script, 2, "http.route", "/other").enter("app.Pets.other");
    query(query(script, "1"), "2").exit().answer(2, 200).end();
    query(query(script.on(3).enter("app.Main.stop"), "0"), "0").exit();

    assertThat(summary(script.finish()).getAsJsonArray("findings").asList())
        .map(JsonElement::getAsJsonObject)
        .map(each -> each.get("kind") + " " + each.get("count") + " " + each.get("example"))
        .containsExactly("\"duplicate-query\" 2 \"GET /pets #4\"");
  }

  @Test
  void theSummaryFitsTwoScreensAndLeadsWithWhatFailed() throws Exception {
    ScriptedTrace script = script();
    for (int i = 1; i <= 300; i++) {
      test(script, i, "app.Long" + "Name".repeat(40) + "Test.case" + i).exit();
      script.call("app.pack" + i + "." + "Wide".repeat(40) + ".f");
      script.describe(i, "test.case.result.status", i == 250 ? "fail" : "pass").end();
    }

    List<String> lines = run("summary", script.finish()).out().lines().toList();

    assertThat(lines).hasSizeLessThan(50).startsWith("Tests: 300 run, 1 failed");
    assertThat(lines.subList(0, lines.size() - 1)).allMatch(line -> line.length() <= 100);
    assertThat(lines.get(2)).endsWith("Test.case250");
  }

  @Test
  void markdownDrawsAFailingVariantHoweverRareItIs() throws Exception {
    ScriptedTrace script = script();
    for (int i = 1; i <= 15; i++) {
      get(script, i, "http.route", "/a").call("app.A.way" + (i == 15 ? "Wrong" : i % 7));
      script.answer(i, i == 15 ? 500 : 200).end();
    }

    run(script.finish(), folder.resolve("o.md"));

    assertThat(folder.resolve("o.md")).content().contains("wayWrong()", "Not drawn: 2 variants");
  }

  @Test
  void aBaselineOfVersion1KeepsItsMeaningAndIsSparedWhatItCouldNotKnow() throws Exception {
    ScriptedTrace script = test(script(), 1, "app.CartTest.adds");
    Path trace = query(script, "1").call("app.Cart.add").exit().end().finish();
    String start = "trace2xes calls 1\nrecorded scope=all\nrecorded include=(none)\n";
    Path ofTests =
        Files.writeString(
            folder.resolve("tests.calls"),
            start
                + "option --case=test\ncase app.Base.adds()\n"
                + "  (start)\n    Base.adds()\n  Base.adds()\n    Cart.add()\n");
    Path ofRun =
        Files.writeString(
            folder.resolve("run.calls"),
            start
                + "option --scope=app\ncase (whole run)\n  (start)\n    app.Base.adds()\n"
                + "    app.Base.setUp()\n  app.Base.adds()\n    app.Cart.add()\n");
    Files.writeString(ofRun, Files.readString(ofRun).replace("scope=all", "scope=app"));

    assertThat(run("diff", ofTests, trace).out())
        .contains("Not compared: queries", "Not compared: set-up")
        .endsWith("Same behaviour in 1 case.\n");
    assertThat(run("diff", "--scope=app", ofRun, trace).out()).endsWith("Same behaviour.\n");
  }

  @Test
  void requestsThatReachTwoInputsAtOnceStayApartAndAThreadAdoptsNoMessage() throws Exception {
    Map<String, String> info = new HashMap<>(ScriptedTrace.WITH_ROLES);
    info.put("external", "messages");
    ScriptedTrace front = new ScriptedTrace(folder.resolve("front.zip"), 0, info);
    ScriptedTrace back = new ScriptedTrace(folder.resolve("back.zip"), 0, info);
    get(front.pause(2), 1, "http.route", "/front").enter("app.Front.order");
    send(front, "jms 1").exit().answer(1, 200).end();
    send(front.enter("app.Front.main"), "jms 2").exit();
    get(back.pause(1), 1, "http.route", "/back").answer(1, 200).end().pause(5);
    for (String key : List.of("jms 1", "jms 2")) {
      back.receives(key)
          .enter("external.messaging.jms.process q")
          .role(Role.MESSAGE, Role.Basis.ENTRY)
          .exit();
    }
    Path[] both = {front.finish(), back.finish()};

    assertThat(stories(convert((Object[]) both)))
        .map(story -> story.replaceFirst(" #\\d+", ""))
        .containsExactly(
            "1/thread 1 (t1): main( send q())",
            "GET /back: GET /back()",
            "GET /front: GET /front( order( send q())) process q()",
            "process q: process q()");
    assertThat(convert("--no-link", both[0], both[1])).hasSize(5);
  }

  private static ScriptedTrace send(ScriptedTrace script, String key) {
    return script
        .enter("external.messaging.jms.send q")
        .role(Role.SEND, Role.Basis.ENTRY)
        .sends(key)
        .exit();
  }
}
