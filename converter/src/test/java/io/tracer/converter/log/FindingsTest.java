package io.tracer.converter.log;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FindingsTest {
  @Test
  void theStatementsOfAServersStartDoNotCrowdOutThoseOfItsRequests() {
    Findings findings = new Findings();
    for (int table = 0; table < 9; table++) {
      Finding.Subject subject =
          new Finding.Subject(Finding.Kind.SLOW_QUERY, "CREATE TABLE " + table, "", "");
      findings.add(subject, "a.App.main(java.lang.String[]) #1", true, 1, 90_000_000 - table);
    }
    findings.add(
        new Finding.Subject(Finding.Kind.SLOW_QUERY, "SELECT t", "", ""),
        "a.B.list() #7",
        false,
        1,
        2_000_000);

    assertThat(findings.all())
        .map(each -> each.subject.name())
        .hasSize(5)
        .startsWith("SELECT t", "CREATE TABLE 0");
  }
}
