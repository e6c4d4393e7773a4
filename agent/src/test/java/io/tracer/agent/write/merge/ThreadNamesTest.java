package io.tracer.agent.write.merge;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreadNamesTest {
  @ParameterizedTest
  @CsvSource({
    "dw-21 - GET /orders?token=hush, dw-21 - GET /orders",
    "http://a/b?c=d?e and /f?g again, http://a/b and /f again",
    "who/what is it?, who/what is it?"
  })
  void onlyTheQueryOfAUrlIsLeftOut(String name, String recorded) {
    assertThat(ThreadNames.withoutQuery(name)).isEqualTo(recorded);
  }
}
