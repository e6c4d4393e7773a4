package io.tracer.model.internal.zip;

import io.tracer.model.internal.jit.DontInline;

/**
 * Takes ZIP's checksum of a text without looking at the text again where it repeats. A CRC is
 * linear: that of A followed by B is that of A, advanced by B's length, XOR that of B alone. So a
 * repeat of any length costs four table look-ups.
 */
final class Crc32Algebra {
  private static final int POLYNOMIAL = 0xedb88320;

  /** Longer advances are made in steps. */
  private static final int LONGEST_STEP = 127;

  /** For a byte that leaves the register, what it adds to the rest. */
  private static final int[] BYTE = new int[256];

  /** For each literal of {@link Tokens}, its checksum alone. */
  static final int[] LITERAL = new int[Tokens.NO_LITERAL + 1];

  /**
   * For each length, what each value of each of the register's four bytes becomes. The memory is
   * taken at once, since the heap may be full later, but a length is filled in when first used.
   */
  private static final int[] STEPS = new int[(LONGEST_STEP + 1) * 1024];

  static {
    for (int value = 0; value < BYTE.length; value++) {
      int crc = value;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = (crc >>> 1) ^ (-(crc & 1) & POLYNOMIAL);
      }
      BYTE[value] = crc;
    }
    for (int literal = 0; literal < LITERAL.length; literal++) {
      long text = Tokens.LITERAL_TEXT[literal];
      for (int i = 0; i < text >>> 32; i++) {
        LITERAL[literal] = addByte(LITERAL[literal], (int) (text >>> (8 * i)));
      }
    }
  }

  /** Which lengths this instance's thread has seen filled in. */
  private final boolean[] filled = new boolean[LONGEST_STEP + 1];

  static int addByte(int crc, int value) {
    return BYTE[(crc ^ value) & 0xff] ^ (crc >>> 8);
  }

  /** Returns the register as it is after so many zero bytes. */
  int advance(int crc, int length) {
    return length <= LONGEST_STEP && filled[length]
        ? step(crc, length)
        : advanceSlowly(crc, length);
  }

  private static int step(int crc, int length) {
    int table = (length & LONGEST_STEP) << 10; // The mask lets the JIT drop four range checks.
    return STEPS[table + (crc & 0xff)]
        ^ STEPS[table + 256 + ((crc >>> 8) & 0xff)]
        ^ STEPS[table + 512 + ((crc >>> 16) & 0xff)]
        ^ STEPS[table + 768 + (crc >>> 24)];
  }

  @DontInline
  private int advanceSlowly(int start, int length) {
    int crc = start;
    for (int left = length, part; left > 0; left -= part) {
      part = Math.min(left, LONGEST_STEP);
      if (!filled[part]) {
        fill(part);
        filled[part] = true;
      }
      crc = step(crc, part);
    }
    return crc;
  }

  private static synchronized void fill(int length) {
    if (STEPS[(length << 10) + 1] != 0) {
      return;
    }
    for (int bit = 0; bit < Integer.SIZE; bit++) {
      int advanced = 1 << bit;
      for (int i = 0; i < length; i++) {
        advanced = addByte(advanced, 0);
      }
      int table = (length << 10) + 256 * (bit / 8);
      int value = 1 << (bit % 8);
      for (int lower = 0; lower < value; lower++) {
        STEPS[table + value + lower] = STEPS[table + lower] ^ advanced;
      }
    }
  }
}
