package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Reads a log of activities back from CSV. */
final class CsvRows {
  private CsvRows() {}

  static List<CSVRecord> ofActivities(Converting test, Object... arguments) throws IOException {
    Path csv = test.folder.resolve("activities.csv");
    Converting.Outcome outcome =
        test.run(
            Stream.concat(Stream.of(arguments), Stream.of("--profile", "activities", csv))
                .toArray());
    assertThat(outcome.exitCode()).as("%s", outcome.err()).isZero();
    try (Reader text = Files.newBufferedReader(csv)) {
      return CSVFormat.RFC4180.builder().setHeader().get().parse(text).getRecords();
    }
  }

  /** Returns these cells of each row, joined by spaces. An empty one is a dash. */
  static List<String> cells(List<CSVRecord> rows, String... keys) {
    return rows.stream()
        .map(
            row ->
                Stream.of(keys)
                    .map(row::get)
                    .map(cell -> cell.isEmpty() ? "-" : cell)
                    .collect(Collectors.joining(" ")))
        .toList();
  }
}
