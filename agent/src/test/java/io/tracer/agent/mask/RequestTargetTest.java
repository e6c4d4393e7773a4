package io.tracer.agent.mask;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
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
        "a@example.org",
        "green%20tea",
        "hunter2",
        "FAKEhookSECRETabcdefghi",
        "bot1234:FAKE-bot",
        "QXTP-MRWB",
        "eyJhbGciOiJub25lIn0.e30."
      })
  void replacesWhatLooksLikeAnId(String segment) {
    assertThat(new RequestTarget(new Object[3], "/stock/" + segment + "/").maskedPath())
        .isEqualTo("/stock/{id}/");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/",
        "/v1/oauth2/base64",
        "/v1.2/h2-console/2fa",
        "/.well-known/jwks.json",
        "/api/v3/api-docs/swagger-ui/index.html",
        "/healthz/readyz/graphql/webhooks/lookup/mgmt",
        "/owners/search/findByLastName/sendMessage/chat.postMessage",
        "/_search/$metadata/users:batchGet/password-reset-requests/order_items",
        "/apis/apps/v1beta1/namespaces/configmaps",
        "/Account/LogOn/getURL/bestellungen/commandes/pedidos"
      })
  void keepsWords(String path) {
    assertThat(new RequestTarget(new Object[3], path).maskedPath()).isEqualTo(path);
  }

  @ParameterizedTest
  @CsvSource({
    "abcdef0123456789, 16",
    "abcdef, 32",
    "abcdefghijklmnopqrstuvwxyz, 20",
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ, 6",
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ, 12",
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_, 11"
  })
  void noRandomTokenIsKept(String alphabet, int length) {
    Random random = new Random(length);
    for (int run = 0; run < 2000; run++) {
      StringBuilder path = new StringBuilder("/reset/");
      random.ints(length, 0, alphabet.length()).forEach(at -> path.append(alphabet.charAt(at)));

      assertThat(new RequestTarget(new Object[3], path.toString()).maskedPath())
          .isEqualTo("/reset/{id}");
    }
  }
}
