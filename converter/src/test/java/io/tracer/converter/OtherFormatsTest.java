package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.deckfour.xes.model.XAttributeContinuous;
import org.deckfour.xes.model.XAttributeList;
import org.deckfour.xes.model.XAttributeTimestamp;
import org.deckfour.xes.model.XTrace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherFormatsTest extends Converting {
  private static final Gson JSON = new GsonBuilder().setStrictness(Strictness.STRICT).create();
  private static final long[] SAMPLE = {20, 0, 60, 3, 1, 1 << 20, 1 << 30};

  private String written(Path trace, String name) throws IOException {
    assertThat(run(trace, folder.resolve(name)).exitCode()).isZero();
    return Files.readString(folder.resolve(name));
  }

  private List<CSVRecord> rows(Path trace) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setHeader()
        .get()
        .parse(new java.io.StringReader(written(trace, "log.csv")))
        .getRecords();
  }

  @Test
  void csvHasEveryAttributeOfTheXes() throws Exception {
    String awkward = "a \"quoted\",\r\nname 😀";
    Path trace = recorded("r.zip", List.of(awkward), SAMPLE);
    XTrace xes = convert(trace).get(0);

    List<CSVRecord> rows = rows(trace);

    assertThat(rows).hasSize(4).allMatch(CSVRecord::isConsistent);
    for (int i = 0; i < rows.size(); i++) {
      CSVRecord row = rows.get(i);
      assertThat(row.get("case:concept:name")).isEqualTo("thread 1 (" + awkward + ")");
      assertThat(row.get("time:timestamp")).isEqualTo("2026-03-04T05:06:08.000Z");
      xes.get(i).getAttributes().values().stream()
          .filter(
              attribute ->
                  !(attribute instanceof XAttributeTimestamp
                      || attribute instanceof XAttributeList
                      || attribute instanceof XAttributeContinuous))
          .forEach(
              attribute -> assertThat(row.get(attribute.getKey())).isEqualTo(attribute.toString()));
    }
    assertThat(rows.get(0).get("swtelemetry:cpuLoadUser")).isEqualTo("0.25");
    assertThat(
            JSON.fromJson(rows.get(0).get("swevent:params"), JsonObject[].class)[0]
                .get("value")
                .getAsString())
        .isEqualTo(awkward);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "=1+1|'=1+1",
        "+x|'+x",
        "-2+3|'-2+3",
        "@a|'@a",
        "\" =x\"|' =x",
        "'=x|''=x",
        "-5|-5",
        "a=b|a=b"
      })
  void noCellRunsAsAFormula(String text, String cell) throws Exception {
    assertThat(rows(recorded("r.zip", List.of(text))).get(0).get("org:resource")).isEqualTo(cell);
  }

  @Test
  void jsonHasSlicesNamedTracksAndCounters() throws Exception {
    String name = "\"main\" \\ </script>\n";
    List<JsonObject> events =
        JSON
            .fromJson(
                written(recorded("r.zip", List.of(name), SAMPLE), "log.json"), JsonObject.class)
            .getAsJsonArray("traceEvents")
            .asList()
            .stream()
            .map(JsonElement::getAsJsonObject)
            .toList();

    assertThat(
            events.stream()
                .map(
                    event ->
                        event.get("ph").getAsString()
                            + " "
                            + event.get("name").getAsString()
                            + " "
                            + event.get("ts")))
        .containsExactly(
            "M process_name null",
            "C CPU load 0.500",
            "C Threads 0.500",
            "C Memory 0.500",
            "M thread_name null",
            "B a.B.f(int) 1.000",
            "i calling x.Y.g() 2.000",
            "i catch java.lang.Exception 3.000",
            "E a.B.f(int) 4.000");
    assertThat(events.get(4).getAsJsonObject("args").get("name").getAsString()).isEqualTo(name);
    assertThat(events.get(8).toString()).contains("\"pid\":1,\"tid\":1", "\"exThrown\":\"x.Oops\"");
  }

  @Test
  void theSummaryCountsAndRanks() throws Exception {
    Path trace = plain("t", TRACE);
    JsonObject summary = JSON.fromJson(run("summary", "--json", trace).out(), JsonObject.class);

    assertThat(
            Stream.of(
                    "durationNanos",
                    "threads",
                    "calls",
                    "returns",
                    "throws",
                    "openCalls",
                    "maxDepth")
                .map(key -> summary.get(key).getAsLong()))
        .containsExactly(15_000_000L, 2L, 7L, 5L, 1L, 1L, 4L);
    assertThat(summary.getAsJsonArray("topMethodsByCalls").get(0))
        .hasToString(
            "{\"name\":\"app.Cart.add\",\"pattern\":\"app.Cart#add\",\"calls\":3,\"selfNanos\":8000000}");
    assertThat(summary.getAsJsonArray("topMethodsBySelfTime").get(1).toString())
        .contains("lib.Worker.run", "6000000");
    assertThat(run("summary", trace).out())
        .contains("7 of 5 methods", "3    8.00 ms  app.Cart.add");
    assertThat(run("summary", recorded("r.zip", List.of("main"))).out())
        .containsPattern("1 +1  x.Oops");
  }
}
