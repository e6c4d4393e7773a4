package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs that were recorded with other patterns are compared, with a remark. */
class RecordedPatternsTest extends Comparing {
  @Test
  void aMismatchIsRemarkedOnForTracesAndBaselines() throws Exception {
    Path before = trace("f( g( ) )", "exclude", "");
    Path after = trace("f( )", "exclude", "app.A#g:lib.*");

    for (Path earlier : List.of(before, baseline(before))) {
      Outcome outcome = run("diff", earlier, baseline(after));
      assertThat(outcome.exitCode()).isEqualTo(3);
      assertThat(outcome.out())
          .contains(
              "BEFORE was recorded with exclude=(none) and AFTER with exclude=app.A#g:lib.*, so calls may differ for that reason alone.");
    }
  }

  @Test
  void anotherOrderOrASideThatDoesNotSayIsNoMismatch() throws Exception {
    Path after = trace("f( )", "include", "app.*:lib.*");

    assertThat(run("diff", trace("f( )", "include", "lib.*:app.*"), after).out())
        .isEqualTo("Same behaviour.\n");
    assertThat(run("diff", baseline(trace("f( )")), after).out()).isEqualTo("Same behaviour.\n");
  }
}
