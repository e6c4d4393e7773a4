package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tracer.model.internal.facts.Role;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.deckfour.xes.model.XAttributeDiscrete;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.Test;

/** The converter carries roles and keys that it has never heard of. */
class RolesAndAttributesTest extends Converting {
  private static final String AWKWARD = "=a,\"b\"\n</script>&";

  private Path trace() throws Exception {
    ScriptedTrace script = new ScriptedTrace(folder.resolve("t.zip"), 0, ScriptedTrace.WITH_ROLES);
    script
        .enter("lib.Gate.pass")
        .role("request", Role.Basis.ENTRY)
        .attribute("gate.name", AWKWARD)
        .attribute("gate.status", 0L)
        .enter("app.A.f");
    script
        .enter("lib.Db.ask")
        .role("riddle", Role.Basis.ENTRY)
        .attribute("db.rows", 7L)
        .call("lib.Db.ask")
        .exit();
    script.exit().exit().attribute("gate.status", 200L);
    script
        .enter("lib.Gate.pass")
        .role("request", Role.Basis.ENTRY)
        .enter("lib.Db.ask")
        .role("riddle", Role.Basis.ENTRY)
        .attribute("db.rows", "many")
        .exit()
        .exit();
    return script.finish();
  }

  private Path output(String name, Object... options) throws Exception {
    Path output = folder.resolve(name);
    Outcome outcome =
        run(
            Stream.concat(Stream.of(options), Stream.of("--case", "request", trace(), output))
                .toArray());
    assertThat(outcome.exitCode()).as("%s", outcome.err()).isZero();
    return output;
  }

  @Test
  void anAttributeIsOnTheEventAtWhichItWasKnownAndOnTheCase() throws Exception {
    XLog log = convert("--case", "request", "--scope", "app", trace());

    assertThat(values(log.get(0), "role"))
        .containsExactly("request", null, "riddle", "riddle", null, "request");
    assertThat(values(log.get(0), "gate.status"))
        .containsExactly("0", null, null, null, null, "200");
    assertThat(value(log.get(0), "gate.name")).isEqualTo(AWKWARD);
    assertThat(log.get(0).getAttributes().get("gate.status"))
        .isInstanceOf(XAttributeDiscrete.class)
        .hasToString("200");
    assertThat(log.get(0).getAttributes()).doesNotContainKey("db.rows");
    assertThat(log.get(1).getAttributes()).doesNotContainKey("gate.status");
  }

  @Test
  void anActivityHasTheLastValueOfEachKey() throws Exception {
    List<CSVRecord> rows = CsvRows.ofActivities(this, "--case", "request", trace());

    assertThat(
            CsvRows.cells(
                rows, "concept:name", "role", "gate.status", "db.rows", "case:gate.status"))
        .containsExactly(
            "Gate.pass request 200 - 200",
            "A.f - - - 200",
            "Db.ask riddle - 7 200",
            "Db.ask - - - 200",
            "Gate.pass request - - -",
            "Db.ask riddle - many -");
    assertThat(rows.get(0).get("gate.name")).isEqualTo("'" + AWKWARD);
  }

  @Test
  void aLongCallKeepsWhatItGainsAtItsEnd() throws Exception {
    ScriptedTrace script =
        new ScriptedTrace(folder.resolve("long.zip"), 0, ScriptedTrace.WITH_ROLES)
            .enter("lib.Gate.pass");
    for (int i = 0; i < 5000; i++) {
      script.call("app.A.f");
    }
    Path trace = script.exit().attribute("gate.status", 200L).finish();

    assertThat(CsvRows.ofActivities(this, trace).get(0).get("gate.status")).isEqualTo("200");
  }

  @Test
  void aColumnIsANumberOnlyIfAllItsValuesAre() throws Exception {
    Path parquet = output("o.parquet", "--profile", "activities");
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Statement query = duckDb.createStatement();
        ResultSet row =
            query.executeQuery(
                "SELECT \"gate.status\", \"case:gate.status\", \"db.rows\" FROM '"
                    + parquet
                    + "' WHERE role IS NOT NULL")) {
      assertThat(row.next()).isTrue();
      assertThat(List.of(row.getObject(1), row.getObject(2))).containsOnly(200L);
      assertThat(row.next()).isTrue();
      assertThat(row.getObject(3)).isEqualTo("7");
    }
  }

  @Test
  void perfettoThePageAndTheSummaryHaveThemToo() throws Exception {
    assertThat(output("o.json"))
        .content()
        .contains("\"role\":\"riddle\"", "\"gate.status\":\"200\"");
    assertThat(output("o.html"))
        .content()
        .contains("gate.status=200", "\"riddle\"")
        .doesNotContain("</script>&");
    assertThat(run("summary", "--top=10", trace()).out())
        .contains(
            "request on 2 calls, riddle on 2 calls", "db.rows on 2 events, gate.name on 1 event");
    JsonObject summary =
        JsonParser.parseString(run("summary", "--json", trace()).out()).getAsJsonObject();
    assertThat(summary.get("roles")).hasToString("{\"request\":2,\"riddle\":2}");
  }

  @Test
  void aTraceWithRolesIsNotSearchedForLibraries() throws Exception {
    Path trace =
        new ScriptedTrace(folder.resolve("t.zip"), 0, ScriptedTrace.WITH_ROLES)
            .call(ScriptedTrace.SERVLET)
            .finish();

    assertThat(run("--case", "request", trace, "-").err())
        .containsExactly(
            "trace2xes: --case request matches no call: it looked for a scripted entry; --case-method takes any other method");
  }
}
