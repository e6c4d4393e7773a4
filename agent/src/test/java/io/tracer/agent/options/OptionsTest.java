package io.tracer.agent.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracer.model.internal.facts.ExternalKind;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  @Test
  void theDefaultsAreTheDocumentedOnes() throws Exception {
    Options options = new Options("");

    assertThat(List.of(options.callSites, options.values, options.objects, options.quiet))
        .containsExactly(false, false, true, false);
    assertThat(options.telemetryNanos).isEqualTo(50_000_000);
    assertThat(options.limitBytes).isEqualTo(Long.MAX_VALUE);
    assertThat(options.out).isNull();
    assertThat(options.ownCodeOnly).isTrue();
    assertThat(options.external).containsExactly(ExternalKind.values());
    assertThat(new Options("include=a.*").ownCodeOnly).isFalse();
  }

  @Test
  void patternsAddUpAndValuesMayHoldEqualsSigns() throws Exception {
    Options options =
        new Options("include=a.*:b.*,include=c.*,out=C:\\x=y.zip,quiet,limit=2g,node=n 1,");

    assertThat(options.include).hasToString("[a.*, b.*, c.*]");
    assertThat(options.out).isEqualTo("C:\\x=y.zip");
    assertThat(options.quiet).isTrue();
    assertThat(options.limitBytes).isEqualTo(2L << 30);
    assertThat(options.labels).isEqualTo(Map.of("node", "n 1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "output=a.zip|unknown option 'output'; did you mean 'out'?",
        "callSites=true|unknown option 'callSites'; did you mean 'callsites'?",
        "a.zip|unknown option 'a.zip'; did you mean 'out=a.zip'?",
        "include=a.*,b.*|unknown option 'b.*'; join the patterns",
        "include=a.*::b|option 'include': '' is not a pattern",
        "out=|option 'out' needs a value",
        "out=a,out=b|option 'out' is given twice",
        "telemetry=50|option 'telemetry' must be off, or an interval",
        "objects=id|option 'objects' must be true, false or ids",
        "limit=lots|option 'limit' must be a size"
      })
  void aBadOptionIsNamed(String text, String message) {
    assertThatThrownBy(() -> new Options(text)).hasMessageStartingWith(message);
  }
}
