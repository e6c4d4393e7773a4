package io.tracer.converter.html;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.log.Sample;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What stays when a log is larger than the page. */
class LimitsTest {
  private static final Limits SMALL = new Limits(100, 4, 3, 10, 10, 3, 5, 10);

  private static String distinctCalls(int count) {
    return IntStream.range(0, count).mapToObj(i -> "m" + i + "( ) ").collect(joining());
  }

  @Test
  void aHeavyPathThatBeginsLateIsInTheFlameGraph() throws IOException {
    Script script =
        new Script("f( " + distinctCalls(40) + "late( in( +500 ) ) " + distinctCalls(40) + ")");

    assertThat(script.data(SMALL).rows("paths", "0 m1 3"))
        .hasSize(4)
        .startsWith("0 f 665", "1 late 503", "2 in 501");
  }

  @Test
  void methodsBeyondTheLimitShareARow() throws IOException {
    assertThat(new Script(distinctCalls(130)).data(SMALL).rows("figures", "1 m0"))
        .hasSize(102)
        .startsWith("1 -", "30 -", "1 m0");
  }

  @Test
  void stepsWithoutRoomAreCountedAndTheCasesKeepTheirMap() throws IOException {
    Script.Data data = new Script("f( " + distinctCalls(20) + ")").data(SMALL);

    assertThat(data.rows("edges", "m0 m1 m2")).hasSize(12).endsWith("- - f", "- f -");
    assertThat(data.rows("figures", "m0 7")).contains("f 16");
  }

  @Test
  void aLargeCaseKeepsItsExceptionsAndLongestCallsWithTheirCallers() throws IOException {
    String noise = "n( +2 ) ".repeat(50);
    Script.Data data =
        new Script("f( " + noise + "g( h( ! catch ) " + noise + "slow( +99 ) " + noise + ")")
            .data(SMALL);

    assertThat(data.first("cases").get("calls").getAsInt()).isEqualTo(154);
    assertThat(data.rows(data.first("cases"), "messages", "0 m5 1 2 3"))
        .containsExactly(
            "R f 1 0 0", "R g 52 1 50", "T h 53 52 0", "C g 54 52 1", "R slow 105 1 101");
  }

  @Test
  void theFirstCaseOfEachVariantAndThenTheSlowestGetADiagram() throws IOException {
    Script script = new Script("f( )", "f( +5 )", "f( +90 )", "f( +7 )", "f( g( ) )");

    assertThat(script.data(SMALL).lens().getAsJsonArray("cases"))
        .map(each -> each.getAsJsonObject().get("name").getAsString())
        .containsExactly("case 0", "case 2", "case 4");
  }

  @Test
  void veryDeepCallsAreAllCounted() throws IOException {
    Script.Data data = new Script("f( ".repeat(100_000) + "! ".repeat(100_000)).data(SMALL);

    assertThat(data.rows("figures", "m0 1 2 5")).contains("f 100000 199999 100000");
    assertThat(data.rows("paths", "0 m1")).containsExactly("0 f", "1 f", "2 f");
    assertThat(data.rows(data.first("cases"), "messages", "2"))
        .containsExactly("0", "1", "2", "3", "4");
  }

  @Test
  void aSampleWithNoCpuTimeBehindItShowsNoLoad() throws IOException {
    Script script = new Script();
    script.scripted.samples.add(new Sample(0, 0, 0, 0, 0, 0, 0, 3, 1, 7, 1000));
    Script.Data data = script.data(SMALL);

    assertThat(data.rows(data.first("sources"), "points", "0 1 5")).containsExactly("0 -1 7");
  }

  @Test
  void mergedTelemetryKeepsPeaksAndMeanLoads() throws IOException {
    Script script = new Script();
    for (int i = 0; i < 100; i++) {
      script.scripted.samples.add(
          new Sample(i, i, 0, 0, i + 1, i % 2, 0, 3, 1, i == 42 ? 900 : 7, 1000));
    }
    Script.Data data = script.data(SMALL);

    assertThat(data.rows(data.first("sources"), "points", "0 1 5"))
        .hasSize(10)
        .contains("39 5000 7", "49 5000 900", "99 5000 7");
  }
}
