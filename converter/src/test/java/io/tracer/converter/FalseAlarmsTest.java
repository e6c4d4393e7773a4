package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.calls.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code diff} must not take for a change, each beside a real one that it must still find. */
class FalseAlarmsTest extends Comparing {
  private static final String TESTS = "--case=test";

  private void assertSame(String one, String other, Object... options) throws IOException {
    assertThat(changes(one, other, options)).isEmpty();
    assertThat(changes(other, one, options)).isEmpty();
  }

  @Test
  void whereAndWhenATaskRunsIsNoChange() throws IOException {
    String inline = "main( a( ) b( ) )";

    assertSame(inline, "main( >1 >2 @2 [2 b( @3 [1 a( ) ] @2 ) ] @1 )", "--counts=1.1");
    assertThat(changes(inline, "main( >1 @2 [1 a( ) ] @1 )")).containsExactly("vanished main > b");
  }

  @Test
  void whoLoadsAClassIsNoChangeEvenIfAFilterDropsItsInitializer() throws IOException {
    String loads = "testA( lib.B.<clinit>( a( ) ) b( ) )";

    assertSame(loads, "testA( b( ) )", TESTS);
    assertSame(loads, "testA( b( ) )", TESTS, "--scope=app");
  }

  @Test
  void whoFillsACacheIsNoChangeButAConditionThatWasTurnedRoundIs() throws IOException {
    String fills = "get( load( parse( ) ) )";
    String before = "testA( " + fills + " ) testB( get( ) )";
    String turnedRound = "testA( get( ) ) testB( " + fills + " )";

    assertSame(before, "testB( " + fills + " ) testA( get( ) )", TESTS);
    assertSame(before, "testB( " + fills + " ) testA( get( ) )", TESTS, "--counts=2");
    assertThat(changesOf(trace(before), trace(turnedRound), TESTS)).hasSize(4);
    assertThat(changesOf(baseline(trace(before), TESTS), trace(turnedRound))).hasSize(4);
    assertThat(changes(before, "testB( " + fills + " ) testA( " + fills + " )", TESTS))
        .containsExactly(
            "testB: appeared testB > get > load", "testB: appeared testB > get > load > parse");
  }

  @Test
  void ofTwoCasesThatOverlapEitherMayFillACache() throws IOException {
    assertSame(
        "testA( @2 testB( @1 get( load( ) ) ) @2 get( ) ) @1",
        "testA( @2 testB( get( load( ) ) ) @1 get( ) )",
        TESTS);
  }

  @Test
  void howFarTheBackgroundGotIsNoChange() throws IOException {
    String whole = "main( >1 @2 [1 poll( a( ) b( ) ) ] @1 c( ) )";

    assertSame(whole, "main( >1 @2 [1 poll( a( @1 c( ) )");
    assertSame(whole, "main( >1 c( ) )");
    assertThat(changes(whole, "main( >1 )")).containsExactly("vanished main > c");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 50})
  void theFinishedRoundsOfAThreadThatStillLoopsAreCompared(int rounds) throws IOException {
    String before = looping("handle( read( ) audit( ) ) ", rounds);

    assertThat(changes(before, looping("handle( read( ) purge( ) ) ", rounds) + "handle("))
        .containsExactly(
            "vanished main > loop > handle > audit", "appeared main > loop > handle > purge");
    assertThat(changes(before, looping("handle( read( ) ) ", rounds)))
        .containsExactly("vanished main > loop > handle > audit");
    assertThat(changes(before, looping("handle( read( ) audit( ! ) ", rounds)))
        .containsExactly("outcome main > loop > handle > audit");
    assertThat(changes(looping("audit( ) ", rounds), looping("purge( ) ", rounds)))
        .containsExactly("vanished main > loop > audit", "appeared main > loop > purge");
    assertSame(before, looping("handle( read( ) audit( ) ) ", rounds + 3) + "handle( read(");
  }

  @Test
  void whatALoopDoesAtItsEndIsNoChangeHoweverLongTheOtherRan() throws IOException {
    String stopped = looping("take( ) work( ) ", 9) + "take( !Interrupted flush( close( ) ) ) ]";

    assertSame(stopped, looping("take( ) work( ) ", 5) + "take(");
    assertSame(stopped, looping("take( ) work( ) ", 40) + "take(");
  }

  private static String looping(String round, int rounds) {
    return "main( >1 ) @2 [1 loop( " + round.repeat(rounds);
  }

  @Test
  void whatACutTraceLacksIsNoChangeButWhatItAddsIs() throws IOException {
    String whole = "testA( a( ) b( ) ) testB( b( ) )";

    assertSame(whole, "testA( a( ) b( limit", TESTS);
    assertThat(changes(whole, "testA( c( ) a( ! limit", TESTS))
        .containsExactly("testA: outcome testA > a", "testA: appeared testA > c");
    assertThat(run("diff", TESTS, trace(whole), trace("testA( a( ) b( limit")).out())
        .contains("AFTER is incomplete: tracing stopped at the limit, before the application did.")
        .endsWith("No difference in what could be compared in 2 cases.\n");
  }

  @Test
  void samplingAndOptionsThatCutAreNoChange() throws IOException {
    Path whole = trace("testA( ) testB( )");

    assertThat(changesOf(whole, trace("testB( )", "sample", "2"), TESTS)).isEmpty();
    assertThat(
            changesOf(
                trace("testA( ) testB( ) testC( )"),
                trace("testA( ) testC( ) testB( )"),
                TESTS,
                "--max-cases=2"))
        .isEmpty();
    assertThat(changesOf(whole, trace("x( ) testA( ) testB( )"), TESTS, "--to=4us")).isEmpty();
  }

  @Test
  void aTraceThatHasLostItsSignaturesIsRefused() throws IOException {
    StringBuilder story = new StringBuilder();
    for (int i = 0; i < 3000; i++) {
      story.append("f").append(i).append("( ) ");
    }
    Path whole = trace(story.toString());
    byte[] bytes = Files.readAllBytes(whole);
    Path cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(bytes, bytes.length / 4));

    Outcome outcome = run("diff", whole, cut);

    assertThat(outcome.exitCode()).isOne();
    assertThat(outcome.err()).last().asString().contains("AFTER (scope=all, signatures missing");
  }

  @Test
  void mutingIsNoChangeButWhatIsBesideItStillIs() throws IOException {
    String whole = "testA( m( a( ) ) ) testB( m( a( ) ) b( ) )";

    assertSame(whole, "testA( m( a( ) ) ) mute:m testB( a( ) b( ) )", TESTS, "--counts=1.1");
    assertThat(changes(whole, "testA( m( a( ) ) ) mute:m testB( a( ) c( ) )", TESTS))
        .containsExactly("testB: vanished testB > b", "testB: appeared testB > c");
    assertSame("main( m( a( b( ) ) ) )", "mute:m main( a( b( ) ) )", "--max-depth=3");
  }

  @Test
  void mutingAnyMethodsAtAnyTimeIsNoChange() throws IOException {
    Random random = new Random(7);
    for (int round = 0; round < 25; round++) {
      List<String> calls = new ArrayList<>();
      for (int i = 0; i < 6; i++) {
        calls.add("test" + i + "(");
        addRandomCalls(calls, random, 0);
        calls.add(")");
      }
      Path one = trace(withMuting(calls, random));
      Path other = trace(withMuting(calls, random));

      assertThat(changesOf(one, other, TESTS, "--counts=1.1")).as("round %d", round).isEmpty();
    }
  }

  private static void addRandomCalls(List<String> words, Random random, int depth) {
    for (int i = depth < 5 ? random.nextInt(3) + (depth == 0 ? 1 : 0) : 0; i > 0; i--) {
      words.add("f" + random.nextInt(8) + "(");
      addRandomCalls(words, random, depth + 1);
      words.add(random.nextInt(6) == 0 ? "!" : ")");
    }
  }

  private static String withMuting(List<String> words, Random random) {
    List<String> muted = new ArrayList<>();
    List<Boolean> recorded = new ArrayList<>();
    StringBuilder story = new StringBuilder();
    for (String word : words) {
      if (random.nextInt(40) == 0) {
        String name = "f" + random.nextInt(8);
        muted.add(name + "(");
        story.append(" mute:").append(name);
      }
      boolean kept = word.endsWith("(") ? !muted.contains(word) : recorded.remove(0);
      if (word.endsWith("(")) {
        recorded.add(0, kept);
      }
      story.append(kept ? " " + word : "");
    }
    return story.toString();
  }
}
