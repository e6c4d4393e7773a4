package io.tracer.converter.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How one format writes the characters that it cannot take as they are. */
public final class Escaping {
  /** For attribute values. What XML 1.0 forbids outright is spelled out as a Java escape. */
  public static final Escaping XML =
      new Escaping(
          Map.of(
              '&', "&amp;", '<', "&lt;", '>', "&gt;", '"', "&quot;", '\t', "&#9;", '\n', "&#10;",
              '\r', "&#13;"),
          "&#%d;");

  /** For a quoted cell. */
  public static final Escaping CSV =
      new Escaping(Map.of('"', "\"\"", '\t', "\t", '\n', "\n", '\r', "\r"), "%c");

  /** For a format that needs no quoting. It spells out what the others do, so that they agree. */
  public static final Escaping UNQUOTED =
      new Escaping(Map.of('\t', "\t", '\n', "\n", '\r', "\r"), "%c");

  private final byte[] @Nullable [] ascii = new byte[128][];
  private final String lineSeparatorFormat;

  private Escaping(Map<Character, String> special, String lineSeparatorFormat) {
    this.lineSeparatorFormat = lineSeparatorFormat;
    for (char c = 0; c < ' '; c++) {
      ascii[c] = spelledOut(c);
    }
    special.forEach((c, replacement) -> ascii[c] = replacement.getBytes(UTF_8));
  }

  /** Returns null for a character that stands for itself. */
  byte @Nullable [] ofAscii(char c) {
    return ascii[c];
  }

  /** Takes a code point beyond ASCII, or half a surrogate pair. */
  byte[] ofOther(int codePoint) {
    if (codePoint == 0xfffe
        || codePoint == 0xffff
        || Character.getType(codePoint) == Character.SURROGATE) {
      return spelledOut(codePoint);
    }
    boolean breaksLine = codePoint == 0x85 || codePoint == 0x2028 || codePoint == 0x2029;
    return (breaksLine
            ? String.format(Locale.ROOT, lineSeparatorFormat, codePoint)
            : Character.toString(codePoint))
        .getBytes(UTF_8);
  }

  private static byte[] spelledOut(int c) {
    return String.format(Locale.ROOT, "\\u%04x", c).getBytes(UTF_8);
  }
}
