package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.calls.Outcome;
import io.tracer.converter.log.Case;
import io.tracer.converter.options.LogOptions;
import io.tracer.converter.store.CaseStore;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.deckfour.xes.model.XAttributeTimestamp;
import org.deckfour.xes.model.XLog;
import org.deckfour.xes.model.XTrace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CasesTest extends Converting {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--case=thread|thread 1: main( <init>() add( write( add()))); thread 2: run( add(!) ...",
        "--case=call|Main.main #1: main( <init>() add( write( add()))); Worker.run #3: run( add(!) ...",
        "--case=object|app.BigCart@7: <init>() add( add( add()!)); lib.Worker@8: run( ...",
        "--case=run|run: main( <init>() run( add( add( write( add()!)))) ...",
        "--case-method=*#add|Cart.add #4: add( write( add())); Cart.add #5: add(!)",
        "--case-method=app.Cart.add --max-depth=2|Cart.add #4: add( write()); Cart.add #5: add(!)",
        "--case-method=*#run --exclude=lib.*|Worker.run #3: add(!) ...",
        "--case=call --exclude=*#main:*#run --max-cases=2|Cart.<init> #2: <init>(); Cart.add #4: add( write( add()))",
        "--include=app.* --exclude=*#<init>|thread 1: main( add( add())); thread 2: add(!)",
        "--exclude=*#main --max-depth=1|thread 1: <init>() add(); thread 2: run( ...",
        "--thread=2|thread 2: run( add(!) ...",
        "--from=6ms --to=0.008s|thread 1: add( write()); thread 2: add(!)",
        "--max-cases=1|thread 1: main( <init>() add( write( add())))"
      })
  void optionsChooseCallsAndCases(String options, String expected) throws Exception {
    Object[] arguments =
        Stream.concat(Stream.of(options.split(" ", -1)), Stream.of(plain("t", TRACE))).toArray();

    assertThat(String.join("; ", stories(convert(arguments)))).isEqualTo(expected);
  }

  @Test
  void aCaseSaysWhatItStandsFor() throws Exception {
    XTrace ofObject = convert("--case=object", plain("t", TRACE)).get(0);
    XTrace ofCall = convert("--case=call", plain("t", TRACE)).get(1);

    assertThat(List.of(value(ofObject, "objectClass"), value(ofObject, "objectId")))
        .containsExactly("app.BigCart", "7");
    assertThat(List.of(value(ofCall, "method"), value(ofCall, "threadId")))
        .containsExactly("lib.Worker.run", "2");
  }

  @Test
  void severalInputsShareOneClockAndNoName() throws Exception {
    Path second = recorded("second.zip", List.of("main"));
    XLog log =
        convert("--case=run", "--tier=db", "--node=n2", plain("first", TRACE), second, second);

    assertThat(log.stream().map(trace -> value(trace, "concept:name")))
        .containsExactly("1/run", "2/run of App", "3/run of App");
    assertThat(value(log.get(1), "source")).isEqualTo("second.zip");
    assertThat(log.stream().map(trace -> value(trace.get(0), "concept:instance")))
        .containsExactly("1/1", "2/1", "3/1");
    assertThat(
            log.stream()
                .map(
                    trace ->
                        ((XAttributeTimestamp) trace.get(0).getAttributes().get("time:timestamp"))
                                .getValueMillis()
                            % 60_000))
        .containsExactly(7001L, 8000L, 8000L);
    assertThat(
            Stream.of("appName", "appTier", "appNode", "appSession")
                .map(key -> value(log.get(1).get(0), "swevent:" + key)))
        .containsExactly("App", "db", "n2", null);
  }

  @Test
  void aFilterThatMatchesNothingSaysSoAndSuggestsNames() throws Exception {
    Path trace = plain("t", TRACE);

    assertThat(run("--include=app.Crat", trace, "-"))
        .matches(outcome -> outcome.exitCode() == 1 && outcome.out().isEmpty())
        .extracting(outcome -> String.join("\n", outcome.err()))
        .asString()
        .startsWith("trace2xes: --include 'app.Crat' matches no method; did you mean app.Cart,");
    assertThat(run("--case-method=app.Cart#ad", trace, "-").err().get(0))
        .contains("did you mean app.Cart#add,");
    assertThat(run("--thread=mian", recorded("r.zip", List.of("main")), "-").err().get(0))
        .endsWith("matches no thread; did you mean main?");
    assertThat(run("--from=1s", trace, "-").err().get(0))
        .contains("match no call; the trace lasts 15.00 ms");
    Outcome harmless = run("--exclude=libs.*", trace, "-");
    assertThat(harmless.exitCode()).isZero();
    assertThat(harmless.err())
        .last()
        .asString()
        .contains("warning: --exclude 'libs.*' matches no method; did you mean lib.*");
  }

  @Test
  void interleavedCasesLargerThanTheSpoolsMemoryComeOutInOrder() throws Exception {
    Random random = new Random(3);
    StringBuilder trace = new StringBuilder("VS:0\n");
    Map<String, List<String>> expected = new HashMap<>();
    for (int stamp = 1; stamp < 400_000; stamp += 2) {
      int thread = 1 + random.nextInt(random.nextBoolean() ? 3 : 50_000);
      trace.append(
          "MN:" + stamp + ":" + thread + ":A:f:0\nMX:" + (stamp + 1) + ":" + thread + ":A:f\n");
      expected
          .computeIfAbsent("thread " + thread, unused -> new ArrayList<>())
          .addAll(List.of("" + stamp, "" + (stamp + 1)));
    }
    Map<String, List<String>> found = new HashMap<>();

    try (CaseStore store =
        CaseStore.read(
            List.of(plain("t", trace + "VD:400001\n")),
            LogOptions.parse().selection(),
            note -> {})) {
      for (Case each : store.log().cases()) {
        List<String> stamps = new ArrayList<>();
        each.events().forEach(event -> stamps.add("" + event.stamp()));
        assertThat(found.put(each.name(), stamps)).isNull();
      }
    }
    assertThat(found.equals(expected)).isTrue();
  }
}
