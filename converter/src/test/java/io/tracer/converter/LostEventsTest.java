package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** In these stories {@code ?} is a lost event, and {@code x1} forgets task 1. */
class LostEventsTest extends Comparing {
  @Test
  void aLossOnAnotherThreadHidesNoChange() throws IOException {
    Path before = trace("main( a( b( ) ) @2 deep( c( ) ) @1 )");
    Path after = trace("main( a( ) @2 deep( ? ) @1 )");

    assertThat(changesOf(before, after)).containsExactly("vanished main > a > b");
    assertThat(changesOf(baseline(after), before)).containsExactly("appeared main > a > b");
    assertThat(run("diff", before, after).out()).contains("AFTER lost events in app.A.deep().");
  }

  @Test
  void aLossHidesWhatItsCallMayHaveMadeAndNothingElse() throws IOException {
    String before = "main( deep( gone( below( ) ) kept( inner( ) ) ) later( ) )";

    assertThat(changes(before, "main( deep( ? kept( inner( ) ) ! later( ) )")).isEmpty();
    assertThat(changes(before, "main( deep( ? kept( ) ) )"))
        .containsExactlyInAnyOrder("vanished main > deep > kept > inner", "vanished main > later");
  }

  @Test
  void aLossInACallThatIsFilteredOutFallsToTheCallAboveIt() throws IOException {
    assertThat(
            changes("main( ok( ) lib.B.f( a( ) ) )", "main( ok( ) lib.B.f( ? ) )", "--scope=app"))
        .isEmpty();
  }

  @Test
  void aForgottenTaskHidesOnlyWhatItsOriginHandedOff() throws IOException {
    String before = "testA( >1 ) testB( b( ) ) @2 [1 work( ) ]";
    Path after = trace("testA( >1 x1 ) testB( )");

    assertThat(changesOf(trace(before), after, "--case=test"))
        .containsExactly("testB: vanished testB > b");
    assertThat(CsvRows.cells(CsvRows.ofActivities(this, after, "--case=test"), "case:incomplete"))
        .containsExactly("true", "false");
  }

  @Test
  void aComparisonOfNothingFails() throws IOException {
    Outcome outcome =
        run("diff", "--case=test", trace("testA( a( ) ) testB( )"), trace("testA( limit"));

    assertThat(outcome.exitCode()).isOne();
    assertThat(outcome.out()).endsWith("Nothing could be compared.\n");
    assertThat(outcome.err()).last().asString().startsWith("trace2xes: nothing could be compared");
  }
}
