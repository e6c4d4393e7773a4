package io.tracer.e2e.breadth;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Xes;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deckfour.xes.model.XEvent;
import org.deckfour.xes.model.XLog;
import org.deckfour.xes.model.XTrace;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shop.Shop;

/**
 * The Spark recipe and its DuckDB query. Each JVM's trace becomes a Parquet file of its own, and
 * the results must be what the XES of one conversion of all the traces gives.
 */
@Tag("slow")
class FleetIT {
  private static final List<String> OPTIONS =
      List.of("--strict", "--profile", "activities", "--follow", "--case-method", "*.Clerk#handle");

  /** They run the same program, so their cases have the same names unless those are made unique. */
  private static final int JVMS = 3;

  @TempDir static Path folder;
  private static XLog log;

  @BeforeAll
  static void traceAndConvertEachJvm() throws Exception {
    Path events = Files.createDirectory(folder.resolve("events"));
    List<Path> traces = new ArrayList<>();
    for (int jvm = 0; jvm < JVMS; jvm++) {
      Path host = Files.createTempDirectory(folder, "host");
      Path trace = Program.of(Jdk.current(), host, Shop.class).trace("").path();
      Path parquet = events.resolve(host.getFileName() + ".parquet");
      Project.trace2xes(host, "--unique", OPTIONS, trace, parquet).run().succeeded();
      traces.add(trace);
    }
    Project.trace2xes(folder, OPTIONS, traces, "all.xes").run().succeeded();
    log = Xes.parse(folder.resolve("all.xes"));
  }

  @Test
  void sparkGivesTheGraphTheVariantsAndTheDurations(@TempDir Path project) throws Exception {
    Recipes.copy("spark", project);

    Recipes.maven(Jdk.current(), project, "package", "exec:exec")
        .with("-Din=" + folder.resolve("events"), "-Dout=mined")
        .run()
        .succeeded();

    Path mined = project.resolve("mined");
    assertThat(rows(mined.resolve("directly-follows")))
        .containsExactlyInAnyOrderElementsOf(edges());
    assertThat(rows(mined.resolve("variants"))).containsExactlyInAnyOrderElementsOf(variants());
    assertThat(rows(mined.resolve("durations"))).containsExactlyInAnyOrderElementsOf(durations());
  }

  @Test
  void duckDbGivesTheSameGraph() throws Exception {
    Properties settings = new Properties();
    settings.put("file_search_path", folder.toString());
    settings.put("autoinstall_known_extensions", "false");
    String query = Files.readString(Recipes.path("spark/directly-follows.sql"));
    List<String> rows = new ArrayList<>();

    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:", settings);
        Statement statement = duckDb.createStatement();
        ResultSet result = statement.executeQuery(query)) {
      while (result.next()) {
        rows.add(result.getString(1) + "," + result.getString(2) + "," + result.getLong(3));
      }
    }

    assertThat(rows).containsExactlyInAnyOrderElementsOf(edges());
  }

  private static List<String> edges() {
    return counted(log.stream().flatMap(FleetIT::neighbours));
  }

  private static Stream<String> neighbours(XTrace each) {
    return IntStream.range(1, each.size())
        .mapToObj(i -> method(each.get(i - 1)) + "," + method(each.get(i)));
  }

  private static List<String> variants() {
    return counted(
        log.stream().map(each -> each.stream().map(FleetIT::method).collect(joining(" "))));
  }

  private static List<String> counted(Stream<String> keys) {
    Map<String, Long> counts = keys.collect(groupingBy(key -> key, counting()));
    assertThat(counts).hasSizeGreaterThan(3);
    return counts.entrySet().stream().map(each -> each.getKey() + "," + each.getValue()).toList();
  }

  /** Spark's percentiles are exact for so few calls. */
  private static List<String> durations() {
    Map<String, List<Long>> byMethod =
        Xes.events(log).stream()
            .collect(groupingBy(FleetIT::method, mapping(FleetIT::nanos, toList())));
    List<String> rows = new ArrayList<>();
    byMethod.forEach(
        (method, nanos) -> {
          nanos.sort(null);
          String percentiles =
              Stream.of(0.5, 0.9, 0.99, 1.0)
                  .map(share -> nanos.get((int) Math.ceil(share * nanos.size()) - 1).toString())
                  .collect(joining(","));
          rows.add(method + "," + nanos.size() + "," + percentiles);
        });
    return rows;
  }

  private static long nanos(XEvent event) {
    return Long.parseLong(Xes.value(event, "durationNanos"));
  }

  private static String method(XEvent event) {
    return Stream.of("package", "class", "method")
        .map(part -> Xes.value(event, "swevent:callee-" + part))
        .collect(joining("."));
  }

  /** Returns the lines of a table that Spark wrote, without the header of each file. */
  private static List<String> rows(Path table) throws IOException {
    List<String> rows = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(table, "part-*.csv")) {
      for (Path file : files) {
        Files.readAllLines(file).stream().skip(1).forEach(rows::add);
      }
    }
    return rows;
  }
}
