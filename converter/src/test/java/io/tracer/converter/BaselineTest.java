package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.calls.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselineTest extends Comparing {
  private static final String STORY =
      "testB( ) testB( ) testA( pay( card( ! card( ) lib.Log.write( ) >1 @2 [1 mail( ) ] @1 ) )";

  /** Committed baselines hold this text, so it may change only with the version. */
  private static final String VERSION_1 =
      """
      trace2xes calls 1
      option --case=test
      option --exclude=app.A#x
      recorded scope=all

      case app.A.testA()
        (start)
          A.testA()
        A.pay()
          A.card(): 2 calls, returned, threw app.Oops
          A.mail(): handed off
          lib.Log.write()
        A.testA()
          A.pay()

      case app.A.testB(): 2 runs
        (start)
          A.testB(): 2 calls
      """;

  @Test
  void itIsSortedTextThatHoldsItsOptions() throws IOException {
    Path baseline = baseline(trace(STORY), "--exclude", "app.A#x", "--case", "test");

    assertThat(baseline)
        .content()
        .isEqualTo(
            VERSION_1
                .replace("calls 1", "calls 2")
                .replace("scope=all\n", "scope=all\nrecorded without set-up\n"));
    assertThat(changesOf(baseline, trace(STORY.replace("pay(", "pay( x( ) y( )"))))
        .containsExactly("testA: appeared testA > pay > y");
  }

  @Test
  void itSurvivesAnEditorOnWindows() throws IOException {
    String edited = "\ufeff" + (VERSION_1 + "# checked\n").replace("\n", "\r\n");

    assertThat(changesOf(plain("b.calls", edited), trace(STORY))).isEmpty();
  }

  @Test
  void otherOptionsThanItsOwnAreRefused() throws IOException {
    Path baseline = plain("b.calls", VERSION_1);
    Outcome outcome = run("diff", "--case=test", baseline, trace(STORY));

    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err().get(0))
        .contains(
            "written with --case=test --exclude=app.A#x, and cannot be compared with --case=test;");
    assertThat(changesOf(baseline, trace(STORY), "--exclude=app.A#x", "--case=test", "--follow"))
        .isEmpty();
  }

  @Test
  void anyNameComesBackAsItWas() throws IOException {
    ScriptedTrace script = new ScriptedTrace(folder.resolve("odd.zip"));
    script.enter("app.A.test: adds, then ", "@org.junit.jupiter.api.Test");
    for (String name : new String[] {"NoPackage.f", "app. B.#a\nb\\u0041", "app.sub.C.é😀"}) {
      script.enter(name).call("app.A.g").fail("x/A, b: c");
    }
    Path trace = script.exit().finish();

    assertThat(changesOf(baseline(trace, "--case=test"), trace, "--counts=1.1")).isEmpty();
    assertThat(changesOf(baseline(trace), trace, "--counts=1.1")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "trace2xes calls 1|a list|:1: it is not a baseline",
        "calls 1|calls 3|:1: it is a baseline of version '3', which needs a newer trace2xes",
        "'  A.pay()'|<<<<<<< HEAD|:9: it has a merge conflict",
        "2 runs|0 runs|:16: '0 runs' does not belong here",
        "handed off|handed of|:11: 'handed of' does not belong here",
        "lib.Log.write()|A.mail()|:12: the call of 'app.A.mail()' is there twice",
        "case app.A.testB|case app.A.testA|:16: the case 'app.A.testA()' is there twice",
        "case app.A.testA()|#|:7: '  (start)' does not belong here",
        "--case=test|--case=nothing|: its options are wrong"
      })
  void aDamagedOneIsNamedWithItsLine(String right, String wrong, String message)
      throws IOException {
    String damaged = VERSION_1.replaceFirst(Pattern.quote(right), wrong);
    Outcome outcome = run("diff", plain("b.calls", damaged), trace(STORY));

    assertThat(outcome.exitCode()).isOne();
    assertThat(outcome.err()).singleElement().asString().contains("b.calls" + message);
  }

  @Test
  void aFailedConversionKeepsTheOldOne() throws IOException {
    Path baseline = plain("b.calls", VERSION_1);

    assertThat(run("--case=test", trace("main( )"), baseline).exitCode()).isOne();
    assertThat(run("--max-size=1k", trace(STORY), baseline).exitCode()).isEqualTo(2);
    assertThat(Files.readString(baseline)).isEqualTo(VERSION_1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void aBaselineIsReadInAnyFormOfUnicode(String charset) throws IOException {
    Path trace = trace("main( caf\u00e9( ) )");
    Path baseline = baseline(trace);
    Files.write(
        baseline, ("\ufeff" + Files.readString(baseline).replace("\n", "\r\n")).getBytes(charset));

    assertThat(run("diff", baseline, trace).out()).isEqualTo("Same behaviour.\n");
  }

  @Test
  void aLineWithoutEndIsRefusedByItsLimit() throws IOException {
    Outcome outcome = run("diff", plain("b.calls", VERSION_1 + "x".repeat(2 << 20)), trace(STORY));

    assertThat(outcome.exitCode()).isOne();
    assertThat(outcome.err())
        .singleElement()
        .asString()
        .endsWith("b.calls:19: a line is longer than the limit of 1,048,576 characters");
  }
}
