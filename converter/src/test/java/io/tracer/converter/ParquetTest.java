package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.calls.Outcome;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads Parquet back with DuckDB, which shares no code with the writer. */
class ParquetTest extends Converting {
  private static final long[] SAMPLE = {30, 10, 20, 5, 2, 1000, 3000};
  private static Connection duckDb;

  @BeforeAll
  static void connect() throws SQLException {
    duckDb = DriverManager.getConnection("jdbc:duckdb:");
  }

  @AfterAll
  static void disconnect() throws SQLException {
    duckDb.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"standard", "activities"})
  void holdsTheCellsOfTheCsv(String profile) throws Exception {
    Path values =
        recorded("values.zip", List.of("a\"b,\n\u00e9\ud83d\ude00", "\0\ud800", "x y"), SAMPLE);
    Path bare = plain("bare", TRACE);

    for (String kind : List.of("thread", "call", "run")) {
      assertSameAsCsv("--profile", profile, "--case", kind, values, bare);
    }
    assertSameAsCsv("--profile", profile, "--case", "object", bare);
  }

  @Test
  void holdsThemOverSeveralPages() throws Exception {
    Random random = new Random(1);
    ScriptedTrace trace = new ScriptedTrace(folder.resolve("long.zip"));
    for (int i = 0; i < 12_000; i++) {
      // Ever more names, so that later pages need wider numbers for them.
      trace.on(1 + random.nextInt(3)).enter("app.A.f" + random.nextInt(1 + i * i / 300_000));
      trace.call("app.B.g").enter("app.B.h");
      (random.nextInt(50) == 0 ? trace.fail() : trace.exit()).exit();
    }

    assertSameAsCsv("--profile", "activities", "--case", "call", trace.finish());
  }

  @Test
  void beginsAnotherRowGroupBeforeValuesFillTheHeap() throws Exception {
    List<Object> inputs = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      String mark = "-" + i + "-";
      inputs.add(
          recorded(
              i + ".zip",
              IntStream.range(0, 100)
                  .mapToObj(n -> n == 0 ? "t" : n + mark + "x".repeat(5000))
                  .toList()));
    }

    Path file = assertSameAsCsv(inputs.toArray());

    assertThat(query("select distinct row_group_id from parquet_metadata('" + file + "')"))
        .hasSizeGreaterThan(1);
    assertThat(query("select count(*) from '" + file + "' where \"swevent:nanotime\" >= 4000"))
        .containsExactly(List.of(12L));
  }

  @Test
  void columnsHaveRealTypes() throws Exception {
    Path file = parquet("a", recorded("a.zip", List.of("=1+1"), SAMPLE), "--unique");

    assertThat(
            query("select column_name || ' ' || column_type from (describe '" + file + "')")
                .stream()
                .map(row -> row.get(0)))
        .contains(
            "time:timestamp TIMESTAMP WITH TIME ZONE",
            "concept:instance VARCHAR",
            "swevent:nanotime BIGINT",
            "swevent:threadId BIGINT",
            "swevent:caller-lineNr BIGINT",
            "swevent:callee-instanceId BIGINT",
            "swevent:callee-isConstructor BOOLEAN",
            "swtelemetry:memoryUsed BIGINT",
            "swtelemetry:memoryLoad DOUBLE",
            "waitedNanos BIGINT",
            "case:incomplete BOOLEAN",
            "case:threadId BIGINT");
    assertThat(query("select distinct \"org:resource\" from '" + file + "'"))
        .containsExactly(List.of("=1+1"));
  }

  @Test
  void theOtherProfilesHaveTheirOwnColumns() throws Exception {
    Path trace = recorded("a.zip", List.of("one", ""));

    assertThat(
            query(
                "select param1, param2, param2Type from '"
                    + parquet("flat", trace, "--profile", "flat")
                    + "' limit 1"))
        .containsExactly(List.of("one", "", "java.lang.String"));
    assertThat(
            query(
                "select \"lifecycle:transition\", \"apploc:linenr\" from '"
                    + parquet("statechart", trace, "--profile", "statechart")
                    + "'"))
        .containsExactly(List.of("start", 5L), List.of("reassign", 7L), List.of("complete", 8L));
  }

  @Test
  void anEmptyLogIsATableWithoutRows() throws Exception {
    assertThat(
            query(
                "select \"concept:name\" from '"
                    + parquet("empty", plain("empty", "VS:0\nVI:0\nVD:1\n"))
                    + "'"))
        .isEmpty();
  }

  @Test
  void uniqueMakesOneDataSetOfSeparateConversions() throws Exception {
    Path followed =
        new ScriptedTrace(folder.resolve("a.zip"))
            .enter("app.A.f")
            .handOff(1)
            .exit()
            .on(2)
            .begin(1)
            .call("app.A.g")
            .end()
            .finish();
    Path first =
        parquet("a", followed, "--unique", "--follow", "--case", "call", "--profile", "activities");
    for (String name : List.of("b", "c")) {
      parquet(name, plain(name, TRACE), "--unique", "--case", "call", "--profile", "activities");
    }
    String all = "'" + folder + "/*.parquet'";

    assertThat(
            query(
                "select count(*), count(distinct \"concept:instance\"), count(distinct \"case:concept:name\"), count(waitedNanos) from "
                    + all))
        .containsExactly(List.of(16L, 16L, 5L, 1L));
    assertThat(
            query(
                "select count(*) from "
                    + all
                    + " child join "
                    + all
                    + " parent on child.parentInstance = parent.\"concept:instance\""))
        .containsExactly(List.of(11L));
    Path moved = Files.move(followed, folder.resolve("renamed.zip"));
    Path again =
        parquet(
            "again", moved, "--unique", "--follow", "--case", "call", "--profile", "activities");
    assertThat(query("select \"concept:instance\" from '" + again + "'"))
        .isEqualTo(query("select \"concept:instance\" from '" + first + "'"));
    assertThat(run("--unique", moved, moved, "-").err())
        .singleElement()
        .asString()
        .contains("is the same trace as");
  }

  private Path assertSameAsCsv(Object... arguments) throws Exception {
    Path file = parquet("log", arguments);
    List<CSVRecord> expected;
    try (Reader text = Files.newBufferedReader(written("log.csv", arguments))) {
      expected = CSVFormat.RFC4180.parse(text).getRecords();
    }
    assertThat(
            query("select column_name from (describe '" + file + "')").stream()
                .map(row -> row.get(0)))
        .containsExactlyElementsOf(expected.get(0));
    List<List<Object>> rows = query("from '" + file + "'");
    assertThat(rows.size()).isPositive().isEqualTo(expected.size() - 1);
    for (int row = 0; row < rows.size(); row++) {
      List<Object> cells = rows.get(row);
      for (int column = 0; column < cells.size(); column++) {
        String text = expected.get(row + 1).get(column);
        if (!matches(cells.get(column), text)) {
          assertThat(cells.get(column))
              .as("row %d, %s", row, expected.get(0).get(column))
              .isEqualTo(text);
        }
      }
    }
    return file;
  }

  private static boolean matches(Object cell, String text) {
    return cell instanceof OffsetDateTime time
        ? time.toInstant().equals(Instant.parse(text))
        : Objects.toString(cell, "").equals(text);
  }

  private Path parquet(String name, Object... arguments) {
    return written(name + ".parquet", arguments);
  }

  private Path written(String name, Object... arguments) {
    Path file = folder.resolve(name);
    Outcome outcome = run(Stream.concat(Stream.of(arguments), Stream.of(file)).toArray());
    assertThat(outcome.exitCode()).as("%s", outcome.err()).isZero();
    return file;
  }

  private static List<List<Object>> query(String sql) throws SQLException {
    try (Statement statement = duckDb.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<List<Object>> rows = new ArrayList<>();
      int columns = result.getMetaData().getColumnCount();
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int column = 1; column <= columns; column++) {
          row.add(result.getObject(column));
        }
        rows.add(row);
      }
      return rows;
    }
  }

  @Test
  void theFooterHasVersion1AndAnActivitysEndIsATimestamp() throws Exception {
    Path parquet = folder.resolve("ends.parquet");
    run("--profile", "activities", plain("t", TRACE), parquet);

    try (Statement query = duckDb.createStatement();
        ResultSet row =
            query.executeQuery(
                "SELECT format_version, typeof(endTimestamp) FROM parquet_file_metadata('%s'), '%<s'"
                    .formatted(parquet))) {
      assertThat(row.next()).isTrue();
      assertThat(row.getInt(1)).isOne();
      assertThat(row.getString(2)).isEqualTo("TIMESTAMP WITH TIME ZONE");
    }
  }
}
