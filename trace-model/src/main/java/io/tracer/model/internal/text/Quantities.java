package io.tracer.model.internal.text;

/** Parses sizes and durations as options give them. Each returns -1 for anything else. */
public final class Quantities {
  private static final String[] TIME_UNITS = {"ns", "us", "µs", "ms", "s", "m", "min", "h"};
  private static final double[] NANOS = {1, 1e3, 1e3, 1e6, 1e9, 60e9, 60e9, 3600e9};
  private static final String[] SIZE_UNITS = {"", "b", "k", "kb", "m", "mb", "g", "gb", "t", "tb"};
  private static final double[] BYTES = {
    1, 1, 0x1p10, 0x1p10, 0x1p20, 0x1p20, 0x1p30, 0x1p30, 0x1p40, 0x1p40
  };

  private Quantities() {}

  /** Parses {@code 50ms} or {@code 1.5s}. */
  public static long nanos(String text) {
    return text.equals("0") ? 0 : parse(text, TIME_UNITS, NANOS);
  }

  /** Parses {@code 500m} or {@code 2g}, in powers of 1024 like the JVM's own options. */
  public static long bytes(String text) {
    return parse(text, SIZE_UNITS, BYTES);
  }

  private static long parse(String text, String[] units, double[] factors) {
    double number = 0;
    double scale = 0;
    int end = 0;
    boolean hasDigit = false;
    for (; end < text.length(); end++) {
      char c = text.charAt(end);
      if (c == '.' && scale == 0) {
        scale = 1;
      } else if (c >= '0' && c <= '9') {
        number = number * 10 + (c - '0');
        scale *= 10;
        hasDigit = true;
      } else {
        break;
      }
    }
    for (int i = 0; hasDigit && i < units.length; i++) {
      if (units[i].equalsIgnoreCase(text.substring(end).trim())) {
        return Math.round(number * factors[i] / Math.max(1, scale));
      }
    }
    return -1;
  }
}
