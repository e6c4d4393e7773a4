package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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

    assertUndecided(trace(before), trace("main( deep( ? kept( inner( ) ) ! later( ) )"));
    assertThat(changes(before, "main( deep( ? kept( ) ) )"))
        .containsExactlyInAnyOrder("vanished main > deep > kept > inner", "vanished main > later");
  }

  @Test
  void aLossInACallThatIsFilteredOutFallsToTheCallAboveIt() throws IOException {
    assertUndecided(
        trace("main( ok( ) lib.B.f( a( ) ) )"), trace("main( ok( ) lib.B.f( ? ) )"), "--scope=app");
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
  void aLossThatHidesNothingPasses() throws IOException {
    assertThat(changes("main( a( b( ) ) )", "main( a( ? b( ) ) )")).isEmpty();
  }

  @Test
  void aKilledRunPassesOnlyIfItHasEveryCall() throws IOException {
    Path whole = trace("main( always( ) first( ) )");

    assertUndecided(whole, killed("main( always( )"));
    assertThat(changesOf(whole, killed("main( always( ) first( )"))).isEmpty();
    assertThat(changesOf(whole, killed("main( always( ) later( )")))
        .containsExactly("appeared main > later");
  }

  @Test
  void aMethodThatCouldNotBeTracedExcusesNothingForSure() throws IOException {
    ScriptedTrace after = new ScriptedTrace(folder.resolve("large.zip"));
    after.gap(Gap.of(GapKind.NO_ROOM_FOR_PROBES).in("app.A", "b()V"));
    after.enter("app.A.main").call("app.A.a").exit();

    assertUndecided(trace("main( a( ) b( ) )"), after.finish());
  }

  /** Takes the directory off the archive. */
  private Path killed(String story) throws IOException {
    Path trace = trace(story);
    byte[] bytes = Files.readAllBytes(trace);
    return Files.write(trace, Arrays.copyOf(bytes, bytes.length - 30));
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
