package io.tracer.model.internal.text;

/** Writes numbers for people, the same in every locale and without loading a formatter. */
public final class Units {
  private static final String[] BYTE_UNITS = {"kB", "MB", "GB", "TB", "PB"};

  private static final String[] TIME_UNITS = {"us", "ms", "s"};

  private Units() {}

  /** Returns {@code 1,234,567}. */
  public static String count(long number) {
    StringBuilder text = new StringBuilder(Long.toString(number));
    for (int at = text.length() - 3; at > (number < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  /** Returns {@code 1 call} or {@code 1,200 calls}. */
  public static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }

  /** Returns {@code 1.23 s}, or the same in ms, us or ns. */
  public static String duration(long nanos) {
    if (nanos < 1000) {
      return nanos + " ns";
    }
    long hundredths = nanos / 10;
    int unit = 0;
    while (hundredths >= 100_000 && unit < TIME_UNITS.length - 1) {
      hundredths /= 1000;
      unit++;
    }
    return count(hundredths / 100)
        + "."
        + hundredths / 10 % 10
        + hundredths % 10
        + " "
        + TIME_UNITS[unit];
  }

  /** Returns {@code 12.3 MB}. */
  public static String bytes(long bytes) {
    if (bytes < 1000) {
      return bytes + " B";
    }
    long tenths = bytes / 100;
    int unit = 0;
    while (tenths >= 10_000 && unit < BYTE_UNITS.length - 1) {
      tenths /= 1000;
      unit++;
    }
    return tenths / 10 + "." + tenths % 10 + " " + BYTE_UNITS[unit];
  }
}
