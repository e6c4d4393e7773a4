package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.calls.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnCodeTest extends Converting {
  private Path trace() throws IOException {
    ScriptedTrace script = new ScriptedTrace(folder.resolve("t.zip")).enter(ScriptedTrace.SERVLET);
    script.enter("lib.Loader.load", "classloading").call("app.Hook.hook").exit();
    script.enter("app.Cart.<clinit>").call("app.Cart.table").exit();
    script.enter("app.Cart.<init>").call("app.Cart.size", "accessor").exit();
    script.enter("lib.Proxy.advise", "generated").enter("app.Cart.getTotal", "@com.acme.Job");
    return script.call("lib.Log.write").exit().exit().exit().finish();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--scope app|service( hook() <clinit>( table()) <init>( size()) getTotal())",
        "--scope app --skip noise|service( getTotal())",
        "--scope app --skip noise --include lib.Log|service( getTotal( write()))",
        "--scope app --skip noise --exclude lib.*|getTotal()",
        "--skip classloading,constructors|service( size() advise( getTotal( write())))",
        "--skip classloading --skip accessors|service( <init>() advise( getTotal( write())))",
        "--skip generated --max-depth 2|service( load() <clinit>() <init>() getTotal())",
        "--include @Job|getTotal()",
        "--case-method @com.acme.Job|getTotal( write())"
      })
  void choosesCallsByTheirFacts(String options, String story) throws Exception {
    Object[] arguments = Stream.concat(Stream.of(options.split(" ")), Stream.of(trace())).toArray();

    assertThat(stories(convert(arguments))).singleElement().asString().endsWith(": " + story);
  }

  @Test
  void saysWhichPackagesItTook() throws Exception {
    assertThat(run("--scope", "app", trace(), "-").err())
        .containsExactly("trace2xes: note: --scope app took app.*");
  }

  @ParameterizedTest
  @CsvSource({"--scope,app", "--skip,noise", "--case,test", "--exclude,@Job"})
  void anOptionSaysWhatTheTraceLacks(String option, String value) throws Exception {
    Outcome outcome = run(option, value, recorded("old.zip", List.of("main")), "-");

    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.err()).singleElement().asString().contains("old.zip", "does not record");
  }

  @Test
  void constructorsAreSkippedInAnyTrace() throws Exception {
    assertThat(stories(convert("--skip", "constructors", plain("t", TRACE))).get(0))
        .doesNotContain("<init>")
        .contains("add(");
  }

  @Test
  void mistakesGetASuggestion() throws Exception {
    assertThat(run("--include", "app", trace(), "-").err().get(0)).endsWith("did you mean app.*?");
    assertThat(run("--include", "@Jobs", trace(), "-").err().get(0)).endsWith("did you mean @Job?");
    assertThat(run("--skip", "getters", trace(), "-").err().get(0))
        .contains("is none of accessors, constructors, generated, classloading, external, noise");
  }

  @Test
  void aLargeLogOfLibrariesNamesTheWayOut() throws Exception {
    ScriptedTrace script = new ScriptedTrace(folder.resolve("t.zip")).call("app.A.f");
    for (int i = 0; i < 250_000; i++) {
      script.call("lib.B.g");
    }

    assertThat(run(script.finish(), folder.resolve("log.json")).err())
        .singleElement()
        .asString()
        .contains("only 1 of 250,001 calls are in own code", "--scope app", "--max-size");
  }
}
