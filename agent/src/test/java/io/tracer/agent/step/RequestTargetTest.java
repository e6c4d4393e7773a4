package io.tracer.agent.step;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestTargetTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      https://user:p@ss@example.org/a;session=x/b?key=x#y | example.org 443 /a/b
      http://[::1]:8080?next=http://other/x | ::1 8080 /
      /a?next=http://other/x | unknown 80 /a
      """)
  void keepsOnlyHostPortAndPath(String url, String kept) {
    RequestTarget target = new RequestTarget(new Object[3], url);

    assertThat(target.host + " " + target.port + " " + target.path).isEqualTo(kept);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7",
        "42.json",
        "item-7",
        "SKU123",
        "A7",
        "123e4567-e89b-12d3-a456-426614174000",
        "5f3ab9c",
        "a@example.org"
      })
  void replacesWhatLooksLikeAnId(String segment) {
    assertThat(new RequestTarget(new Object[3], "/stock/" + segment + "/").template())
        .isEqualTo("/stock/{id}/");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/", "/v1/oauth2/base64", "/v1.2/h2-console/2fa", "/green%20tea"})
  void keepsWords(String path) {
    assertThat(new RequestTarget(new Object[3], path).template()).isEqualTo(path);
  }
}
