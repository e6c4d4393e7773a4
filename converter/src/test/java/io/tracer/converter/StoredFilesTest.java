package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;

/**
 * A trace and a baseline that release 0.2.0 wrote. Its agent recorded neither roles nor the kinds
 * of gaps. The program takes three requests, and runs a mapped method and a test.
 */
class StoredFilesTest extends Converting {
  private static final Path TRACE_OF_RELEASE = Path.of("src/test/resources/stored/0.2.0.zip");
  private static final Path BASELINE_OF_RELEASE = Path.of("src/test/resources/stored/0.2.0.calls");

  @Test
  void theTraceHasAllItsCalls() throws Exception {
    List<CSVRecord> rows = CsvRows.ofActivities(this, TRACE_OF_RELEASE, "--strict");

    assertThat(run("summary", "--json", TRACE_OF_RELEASE).out())
        .contains("\"calls\": " + rows.size() + ",");
    assertThat(
            CsvRows.cells(rows, "case:kind", "case:concept:name").stream()
                .distinct()
                .map(name -> name.replaceFirst(" #\\d+$", "")))
        .containsExactly(
            "thread thread 1 (main)",
            "request Desk.serve",
            "request Desk.serve",
            "request Desk.serve",
            "request Desk.list",
            "test Desk.counts");
    assertThat(CsvRows.cells(rows, "role")).contains("request", "test");
    assertThat(run(TRACE_OF_RELEASE, "-").err())
        .anyMatch(line -> line.contains("2,980"))
        .anyMatch(line -> line.contains("app.Desk.tick()"));
  }

  @Test
  void theBaselineStillCompares() throws Exception {
    Path again = folder.resolve("again.calls");
    run("--case", "request", TRACE_OF_RELEASE, again);

    assertThat(run("diff", BASELINE_OF_RELEASE, again).out())
        .endsWith("Same behaviour in 2 cases.\n");
    assertThat(run("diff", BASELINE_OF_RELEASE, TRACE_OF_RELEASE).out())
        .endsWith("Same behaviour in 2 cases.\n");
  }

  /** A later build of that release has steps and requests. Its program asks itself twice. */
  @Test
  void aTraceAndABaselineWithStepsOpenWhole() throws Exception {
    Path trace = Path.of("src/test/resources/stored/0.2.0-steps.zip");
    Path baseline = Path.of("src/test/resources/stored/0.2.0-steps.calls");

    assertThat(
            CsvRows.cells(
                CsvRows.ofActivities(this, trace, "--strict", "--case=request"),
                "concept:name",
                "case:http.response.status_code",
                "db.query.text"))
        .containsExactly(
            "GET /pets 200 -",
            "Desk.list 200 -",
            "SELECT pets 200 select * from pets where id > ?",
            "GET /pets 404 -",
            "Desk.list 404 -",
            "SELECT pets 404 select * from pets where id > ?");
    assertThat(run("diff", baseline, trace).out())
        .contains("Not compared: statuses")
        .endsWith("Same behaviour.\n");
  }
}
