package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.calls.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaxSizeTest extends Converting {
  private Path trace() throws IOException {
    ScriptedTrace script = new ScriptedTrace(folder.resolve("t.zip")).enter("app.Main.main");
    for (int i = 0; i < 1000; i++) {
      script.call("app.A.busy");
      if (i % 2 == 0) {
        script.enter("lib.B.often").call("lib.B.m" + i % 20).exit();
      }
    }
    return script.exit().finish();
  }

  @ParameterizedTest
  @CsvSource({"log.xes,standard", "log.xes.gz,flat", "log.csv,activities", "log.json,standard"})
  void theOutputFitsToTheByte(String name, String profile) throws Exception {
    Path trace = trace();
    Path log = folder.resolve(name);
    run("--profile", profile, trace, log);
    long whole = Files.size(log);

    assertThat(run("--profile", profile, "--max-size", whole, trace, log).err()).isEmpty();
    assertThat(log).hasSize(whole);
    for (long limit : new long[] {whole - 1, whole / 2, whole / 10}) {
      Outcome outcome = run("--profile", profile, "--max-size", limit, trace, log);
      assertThat(outcome.exitCode()).as("%s", outcome.err()).isZero();
      assertThat(Files.size(log)).isLessThanOrEqualTo(limit);
    }
  }

  @Test
  void theMostCalledGoFirstAndOwnCodeLast() throws Exception {
    Path trace = trace();
    int whole = run(trace, "-").out().length();

    Outcome slightly = run("--max-size", whole * 9L / 10, trace, "-");
    assertThat(slightly.err()).hasSize(2);
    assertThat(slightly.err().get(1)).endsWith("lib.B.often(), 500 calls");
    assertThat(slightly.out()).contains("app.A.busy", "lib.B.m0").doesNotContain("often");

    Outcome much = run("--max-size", "20k", trace, "-");
    assertThat(much.err().get(0)).endsWith("dropped 1 own method with 1,000 calls:");
    assertThat(much.out()).contains("app.Main.main").doesNotContain("lib.B", "busy");
  }

  @Test
  void aSizeThatHoldsNothingIsAnErrorAndWritesNothing() throws Exception {
    Outcome outcome = run("--max-size", "100", trace(), folder.resolve("log.xes"));

    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.err()).containsExactly("trace2xes: --max-size leaves room for no method");
    assertThat(folder.resolve("log.xes")).doesNotExist();
    assertThat(run("--max-size", "big", trace(), "-").exitCode()).isEqualTo(2);
  }
}
