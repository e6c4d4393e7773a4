package io.tracer.model.internal.zip;

/** The short texts whose codes and checksums stand in tables. The first 256 are single bytes. */
final class Literals {
  /** Plus a number below 1000: its three digits. */
  static final int THREE_DIGITS = 256;

  /** Plus a number below 1000: a colon and its digits. */
  static final int FIELD = THREE_DIGITS + 1000;

  /** Each one's bytes, the first lowest, and above 32 bits their count. */
  static final long[] TEXT = texts();

  private Literals() {}

  private static long[] texts() {
    long[] texts = new long[FIELD + 1000];
    for (int b = 0; b < THREE_DIGITS; b++) {
      texts[b] = (1L << 32) | b;
    }
    for (int n = 0; n < 1000; n++) {
      int digits = ('0' + n / 100) | (('0' + n / 10 % 10) << 8) | (('0' + n % 10) << 16);
      int count = n < 10 ? 1 : n < 100 ? 2 : 3;
      texts[THREE_DIGITS + n] = (3L << 32) | digits;
      texts[FIELD + n] = ((count + 1L) << 32) | ((digits >>> (8 * (3 - count))) << 8) | ':';
    }
    return texts;
  }
}
