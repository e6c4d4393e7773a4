package io.tracer.converter.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** How dates and fractions are written, the same on every JDK and in every locale. */
public final class Notation {
  /** Three fraction digits, as OpenXES on Java 8 needs, and no offset, which pm4py can drop. */
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  /** Formatting a date is slow, and calls come many to a millisecond. */
  private static volatile Millisecond recentMillisecond = new Millisecond(Long.MIN_VALUE, "");

  private record Millisecond(long epochMillis, String text) {}

  private Notation() {}

  public static String date(long epochMillis) {
    return DATE.format(Instant.ofEpochMilli(epochMillis));
  }

  /** With six fraction digits. */
  public static String microDate(long epochMicros) {
    long millis = Math.floorDiv(epochMicros, 1000);
    Millisecond recent = recentMillisecond;
    if (recent.epochMillis != millis) {
      String date = date(millis);
      recent = new Millisecond(millis, date.substring(0, date.length() - 1));
      recentMillisecond = recent;
    }
    int micros = Math.floorMod(epochMicros, 1000);
    return recent.text + (micros / 100) + (micros / 10 % 10) + (micros % 10) + "Z";
  }

  /** Up to six decimals, and never an exponent. */
  public static String fraction(double value) {
    BigDecimal rounded =
        new BigDecimal(value).setScale(6, RoundingMode.HALF_EVEN).stripTrailingZeros();
    return rounded.setScale(Math.max(1, rounded.scale())).toPlainString();
  }
}
