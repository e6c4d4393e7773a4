package io.tracer.model.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @ParameterizedTest
  @CsvSource({
    "com.acme.*, com.acme.shop.Cart, add, true",
    "com.acme.*, com.acmes.Cart, add, false",
    "com/acme/*, com.acme.Cart, add, true",
    "com.acme.Cart, com.acme.Cart$Line, add, false",
    "com.acme.Cart#add*, com.acme.Cart, addAll, true",
    "com.acme.Cart#add*, com.acme.Cart, remove, false",
    "*Test#<init>, a.TestTest, <init>, true",
    "*a*b, aabab.c, f, false"
  })
  void patternsMatchWholeNames(String pattern, String className, String method, boolean matches) {
    assertThat(MethodPattern.parseAll(pattern).get(0).matches(className, method))
        .isEqualTo(matches);
  }

  @Test
  void quantitiesNeedANumberAndAKnownUnit() {
    assertThat(
            Stream.of("1.5s", "50ms", ".5m", "0", "5", "s", "-1s", "1.2.3s").map(Quantities::nanos))
        .containsExactly(1_500_000_000L, 50_000_000L, 30_000_000_000L, 0L, -1L, -1L, -1L, -1L);
    assertThat(Stream.of("2g", "1.5MB", "4096", "2x").map(Quantities::bytes))
        .containsExactly(2L << 30, 3L << 19, 4096L, -1L);
  }

  @Test
  void unitsReadWell() {
    assertThat(
            List.of(
                Units.count(-123_456),
                Units.count(2, "class"),
                Units.bytes(999),
                Units.bytes(35_260_000_000L),
                Units.duration(1_050_000)))
        .containsExactly("-123,456", "2 classes", "999 B", "35.2 GB", "1.05 ms");
  }
}
