package io.tracer.model.internal.zip;

/**
 * A step of a DEFLATE stream, packed in a long: a back-reference, which may be empty, and then a
 * short literal out of a fixed table.
 */
final class Tokens {
  static final int MIN_MATCH = 3;
  static final int MAX_MATCH = 258;

  // The literals. The first 256 are single bytes.
  /** Plus a number below 1000: its three digits. */
  static final int THREE_DIGITS = 256;

  /** Plus a number below 1000: a colon and its digits. */
  static final int FIELD = THREE_DIGITS + 1000;

  static final int NO_LITERAL = FIELD + 1000;

  /** Each literal's bytes, the first lowest, and above 32 bits their count. */
  static final long[] LITERAL_TEXT = new long[NO_LITERAL + 1];

  static {
    for (int b = 0; b < THREE_DIGITS; b++) {
      LITERAL_TEXT[b] = (1L << 32) | b;
    }
    for (int n = 0; n < 1000; n++) {
      int digits = ('0' + n / 100) | (('0' + n / 10 % 10) << 8) | (('0' + n % 10) << 16);
      int count = n < 10 ? 1 : n < 100 ? 2 : 3;
      LITERAL_TEXT[THREE_DIGITS + n] = (3L << 32) | digits;
      LITERAL_TEXT[FIELD + n] = ((count + 1L) << 32) | ((digits >>> (8 * (3 - count))) << 8) | ':';
    }
  }

  private Tokens() {}

  static long of(long distance, int length, int literal) {
    return (distance << 32) | (length << 16) | literal;
  }

  /** Tells whether the second back-reference can be joined to the first. */
  static boolean continues(long first, long second) {
    return distance(first) == distance(second)
        && literal(first) == NO_LITERAL
        && length(first) + length(second) <= Math.min(MAX_MATCH, distance(first));
  }

  static int distance(long token) {
    return (int) (token >>> 32);
  }

  static int length(long token) {
    return (int) token >>> 16;
  }

  static int literal(long token) {
    return (int) token & 0xffff;
  }
}
