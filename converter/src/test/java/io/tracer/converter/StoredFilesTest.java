package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A trace and a baseline that release 0.2.0 wrote. Its agent recorded neither roles nor the kinds
 * of gaps. The program takes three requests, and runs a mapped method and two tests.
 */
class StoredFilesTest extends Converting {
  private static final Path TRACE_OF_RELEASE = Path.of("src/test/resources/stored/0.2.0.zip");
  private static final Path BASELINE_OF_RELEASE = Path.of("src/test/resources/stored/0.2.0.calls");

  /** Each digest is how the SHA-256 of that release's own output begins. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "o.xes|5545df5e3a2cea4e",
        "--case request --profile flat o.xes|68bf55835b2eef51",
        "--case test o.csv|064b46af107c8242",
        "--case request --unique o.csv|d3905770e5271610",
        "--case request o.json|12477e4f7d0b4e56"
      })
  void theTraceGivesTheBytesThatItGaveThen(String arguments, String digest) throws Exception {
    List<Object> words = new ArrayList<>(List.of(arguments.split(" ")));
    Path output = folder.resolve((String) words.remove(words.size() - 1));
    words.addAll(List.of(TRACE_OF_RELEASE, output));

    assertThat(run(words.toArray()).exitCode()).isZero();
    assertThat(
            HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(output))))
        .startsWith(digest);
  }

  @Test
  void itsGapsAreWordedAsTheyWere() {
    assertThat(run(TRACE_OF_RELEASE, "-").err())
        .map(line -> line.replaceFirst(".*zip: ", ""))
        .startsWith(
            "muted methods had 2,980 calls more",
            "the later calls of 1 muted method are missing: app.Desk.tick()",
            "trace2xes: note: --follow would add 9 calls to the cases that handed them off");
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
            "Desk.list 200 -",
            "SELECT pets 200 select * from pets where id > ?",
            "Desk.list 404 -",
            "SELECT pets 404 select * from pets where id > ?");
    assertThat(run("diff", baseline, trace).out())
        .contains("Not compared: statuses")
        .endsWith("Same behaviour.\n");
  }
}
