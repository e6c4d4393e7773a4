package io.tracer.converter;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.calls.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What {@code diff} finds, and how it says so. */
class DiffTest extends Comparing {
  private static final String TESTS = "--case=test";

  @Test
  void callsThatAppearOrVanishComeWithTheirPath() throws IOException {
    assertThat(changes("main( a( b( ) ) c( ) )", "main( a( d( e( ) ) ) c( ) )"))
        .containsExactly(
            "vanished main > a > b", "appeared main > a > d", "appeared main > a > d > e");
  }

  @Test
  void anotherOutcomeIsAChange() throws IOException {
    assertThat(changes("main( a( ) b( ! c( ! d( ! )", "main( a( ! b( !Other c( ) d( ! )"))
        .containsExactly("outcome main > a", "outcome main > b", "outcome main > c");
    assertThat(changes("main( a( ) a( ) )", "main( a( ) a( ! )"))
        .containsExactly("outcome main > a");
  }

  @Test
  void aTestThatNoLongerEndsHasChanged() throws IOException {
    assertThat(changes("testA( a( ) b( ) )", "testA( a(", TESTS))
        .containsExactly(
            "testA: outcome testA", "testA: outcome testA > a", "testA: vanished testA > b");
  }

  @Test
  void eachTestIsComparedWithItself() throws IOException {
    assertThat(
            changes(
                "testA( a( x( ) ) ) testB( a( x( ) ) ) testC( c( ) )",
                "testB( a( ) ) testA( a( x( ) ) ) testD( c( ) )",
                TESTS))
        .containsExactly(
            "testB: vanished testB > a > x", "testC: vanished testC", "testD: appeared testD");
  }

  @Test
  void aPathCountsARecursionOnce() throws IOException {
    assertThat(changes("main( f( g( f( g( ) ) ) ) )", "main( f( g( f( g( h( ) ) ) ) ) )"))
        .containsExactly("appeared main > f > g > h");
  }

  @Test
  void countsNameTheCallThatMultipliedAndNotWhatFollowsFromIt() throws IOException {
    String query = "query( send( ) ) ";
    String before = "main( list( " + query + ") )";
    String after = "main( list( " + query.repeat(10) + ") )";

    assertThat(changes(before, after)).isEmpty();
    assertThat(changes(before, after, "--counts=10"))
        .containsExactly("multiplied main > list > query");
    assertThat(changes(before, after, "--counts=10.5")).isEmpty();
    assertThat(changes(after, before, "--counts=2")).isEmpty();
    assertThat(changes(before, after.replace("send( )", "send( ) send( )"), "--counts=2"))
        .containsExactly("multiplied main > list > query", "multiplied main > list > query > send");
  }

  @Test
  void countsAreForOneRunOfACase() throws IOException {
    String test = "testA( query( ) ) ";

    assertThat(changes(test, test.repeat(5), TESTS, "--counts=2")).isEmpty();
  }

  @Test
  void optionsShapeBothSides() throws IOException {
    String before = "main( lib.L.f( a( ) ) )";
    String after = "main( lib.L.g( a( ) ) )";

    assertThat(changes(before, after)).hasSize(4);
    assertThat(changes(before, after, "--scope=app")).isEmpty();
    assertThat(changes(before, after, "--exclude=lib.*")).isEmpty();
    assertThat(changes(before, after, "--case-method=app.A#a")).isEmpty();
    assertThat(changes(before, after, "--max-depth=1")).isEmpty();
  }

  @Test
  void theTextNamesOnlyWhatChangedAndLikeChangesOnce() throws IOException {
    String before = "testA( pay( card( ) log( ) ) same( ) ) testB( pay( card( ) log( ) ) ) ";
    String after = before.replace("card( ) log( )", "card( ! cash( )");

    Outcome outcome =
        run("diff", TESTS, trace(before + "testC( ) testD( )"), trace(after + "testC( ) testE( )"));

    assertThat(outcome.exitCode()).isEqualTo(3);
    assertThat(outcome.out())
        .isEqualTo(
            """
            app.A.testA()  [now 9.00 us; before 9.00 us]
              A.testA()
                A.pay()
            !     A.card()  [now threw app.Oops; before returned]
            +     A.cash()  [1 call in 1.00 us]
            -     A.log()  [1 call in 1.00 us]
              The same changes in 1 more case:
                app.A.testB()

            - only BEFORE: app.A.testD()
            + only AFTER:  app.A.testE()

            Different behaviour: of 5 cases, 2 changed, 1 appeared, 1 vanished.
            """);
  }

  @Test
  void aFolderOfTracesIsOneSide() throws IOException {
    Path forks = Files.createDirectory(folder.resolve("forks"));
    Files.move(trace("testB( b( ) )"), forks.resolve("1.zip"));
    Files.move(trace("testA( a( ) )"), forks.resolve("2.zip"));

    assertThat(run("diff", TESTS, trace("testA( a( ) ) testB( b( ) )"), forks))
        .isEqualTo(new Outcome(0, "Same behaviour in 2 cases.\n", List.of()));
  }

  @Test
  void runsThatWereRecordedDifferentlyAreRefused() throws IOException {
    Path all = trace("main( )");

    assertThat(run("diff", "--case=run", all, trace("main( )", "scope", "app")).err())
        .containsExactly(
            "trace2xes: BEFORE (scope=all) and AFTER (scope=app) were not recorded alike, so they"
                + " cannot be compared; record both with scope=all, or neither");
    assertThat(run("diff", all, trace("main( )", "trigger", "app.A#main")).exitCode()).isOne();
    assertThat(run("diff", all, trace("main( )", "handoffs", "false")).exitCode()).isOne();
    assertThat(changesOf(all, trace("main( )", "scope", "app"), "--scope=app")).isEmpty();
    assertThat(changesOf(all, trace("main( )", "handoffs", "false"), "--no-follow")).isEmpty();
  }

  @Test
  void misuseIsExitTwoAndBadInputExitOne() throws IOException {
    Path trace = trace("main( )");
    byte[] bytes = Files.readAllBytes(trace);

    assertThat(run("diff", trace).exitCode()).isEqualTo(2);
    assertThat(run("diff", "--counts=1", trace, trace).exitCode()).isEqualTo(2);
    assertThat(run("diff", "--counts=NaN", trace, trace).exitCode()).isEqualTo(2);
    assertThat(run("diff", "--html", trace, trace, trace).exitCode()).isEqualTo(2);
    assertThat(run("diff", trace, folder.resolve("none.zip")).exitCode()).isOne();
    assertThat(run("diff", TESTS, trace, trace).exitCode()).isOne();
    assertThat(trace).hasBinaryContent(bytes);
  }

  @Test
  @Timeout(60) // Only a time that grows with the depth squared or cubed gets near this.
  void aVeryDeepChangeIsShownInFewLines() throws IOException {
    int depth = 20_000;
    String chain = IntStream.range(0, depth).mapToObj(i -> "f" + i + "( ").collect(joining());
    Path deep = trace("main( " + chain + ") ".repeat(depth) + ")");

    assertThat(run("diff", trace("main( )"), deep).out()).contains("19999 changes beneath it");
    assertThat(run("diff", deep, trace("main( " + chain + "! ".repeat(depth) + ")")).out())
        .contains("19,801 changes beneath it")
        .endsWith("20,000 changes.\n");
  }
}
