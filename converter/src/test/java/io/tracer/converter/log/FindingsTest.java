package io.tracer.converter.log;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FindingsTest {
  @Test
  void aStatementIsNotSlowForBeingTheSlowest() {
    Findings findings = new Findings();
    for (int millis : new int[] {2, 99, 100, 700}) {
      findings.add(
          new Finding.Subject(Finding.Kind.SLOW_QUERY, "SELECT t" + millis, "", ""),
          "GET / #7",
          1,
          millis * 1_000_000L);
    }

    assertThat(findings.all())
        .map(each -> each.subject.name())
        .containsExactly("SELECT t700", "SELECT t100");
  }
}
