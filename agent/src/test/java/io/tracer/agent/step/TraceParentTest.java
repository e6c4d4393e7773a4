package io.tracer.agent.step;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceParentTest {
  private static final String IDS = "0123456789abcdef0123456789abcdef-00000000000000a1";

  @ParameterizedTest
  @ValueSource(strings = {"00-" + IDS + "-01", " 00-" + IDS + "-00 ", "01-" + IDS + "-01-more"})
  void aValidHeaderGivesItsIds(String header) {
    assertThat(TraceParent.keyOf(header)).isEqualTo("w3c " + IDS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "00-00000000000000000000000000000000-00000000000000a1-01",
        "00-0123456789abcdef0123456789abcdef-0000000000000000-01",
        "ff-" + IDS + "-01",
        "00-" + IDS + "-01-more",
        "01-" + IDS + "-01more",
        "00-" + IDS + "-0A",
        "00-" + IDS
      })
  void anInvalidOneGivesNone(String header) {
    assertThat(TraceParent.keyOf(header)).isNull();
  }
}
