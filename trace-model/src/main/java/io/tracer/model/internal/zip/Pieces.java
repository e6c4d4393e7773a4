package io.tracer.model.internal.zip;

import io.tracer.model.internal.jit.DontInline;

/**
 * A <em>piece</em> stands for a text: it packs the text's length and checksum into a long. A CRC is
 * linear: that of A followed by B is that of A, advanced by B's length, XOR that of B alone. So
 * ZIP's checksum of a repeat costs four table look-ups, and the text is not needed.
 */
public final class Pieces {
  private static final int POLYNOMIAL = 0xedb88320;

  /** Longer advances are made in steps. */
  private static final int LONGEST_STEP = 255;

  /** For a byte that leaves the register, what it adds to the rest. */
  private static final int[] BYTE = byteTable();

  /** For each of the {@link Literals}. */
  static final long[] LITERAL = literalTable(BYTE);

  /**
   * For each length from -3 on, what each value of the register's lowest byte becomes. A zero byte
   * moves the register down by a byte, so each higher byte uses the table of one less.
   */
  private static final int[] STEPS = stepTable(BYTE);

  private Pieces() {}

  // These three touch no field or method of this class, which is slow until it is initialized.
  private static int[] byteTable() {
    int[] table = new int[256];
    for (int value = 0; value < table.length; value++) {
      int crc = value;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = (crc >>> 1) ^ (-(crc & 1) & POLYNOMIAL);
      }
      table[value] = crc;
    }
    return table;
  }

  private static long[] literalTable(int[] ofByte) {
    long[] table = Literals.TEXT.clone();
    for (int literal = 0; literal < table.length; literal++) {
      long text = table[literal];
      int crc = 0;
      for (int i = 0; i < text >>> 32; i++) {
        crc = ofByte[(crc ^ (int) (text >>> (8 * i))) & 0xff] ^ (crc >>> 8);
      }
      table[literal] = ((long) crc << 32) | (text >>> 32);
    }
    return table;
  }

  private static int[] stepTable(int[] ofByte) {
    int[] table = new int[(LONGEST_STEP + 4) * 256];
    for (int value = 0; value < 256; value++) {
      int crc = value << 24;
      for (int i = value; i < table.length; i += 256) {
        table[i] = crc;
        crc = ofByte[crc & 0xff] ^ (crc >>> 8);
      }
    }
    return table;
  }

  /** Returns the piece of one text followed by another. */
  public static long join(long first, long second) {
    return of(advance(checksumOf(first), (int) second), 0) ^ (second + (int) first);
  }

  /** Returns the piece with room for three more digits. */
  public static long withBlankDigits(long piece) {
    return join(piece, 3);
  }

  /** Fills the blank end of a piece with three digits, or makes it blank if it has just these. */
  public static long toggleDigits(long piece, int digits) {
    return piece ^ (LITERAL[Literals.THREE_DIGITS + digits] - 3);
  }

  static long of(int checksum, int length) {
    return ((long) checksum << 32) | length;
  }

  static int checksumOf(long piece) {
    return (int) (piece >>> 32);
  }

  static int addByte(int crc, int value) {
    return BYTE[(crc ^ value) & 0xff] ^ (crc >>> 8);
  }

  /** Returns the register as it is after so many zero bytes. */
  static int advance(int crc, int length) {
    return length <= LONGEST_STEP ? step(crc, length) : advanceInSteps(crc, length);
  }

  /** Does the same in a time that grows only with the digits of the length. */
  static int advanceFar(int start, long length) {
    int crc = start;
    int factor = 1 << 23; // x to the 8th: the highest bit stands for x to the 0th.
    for (long left = length; left != 0; left >>>= 1) {
      crc = (left & 1) == 0 ? crc : multiply(crc, factor);
      factor = multiply(factor, factor);
    }
    return crc;
  }

  private static int multiply(int first, int second) {
    int product = 0;
    int shifted = second;
    for (int left = first; left != 0; left <<= 1) {
      product ^= (left >> 31) & shifted;
      shifted = (shifted >>> 1) ^ (-(shifted & 1) & POLYNOMIAL);
    }
    return product;
  }

  private static int step(int crc, int length) {
    int table = (length & LONGEST_STEP) << 8; // The mask lets the JIT drop four range checks.
    return STEPS[table + (crc >>> 24)]
        ^ STEPS[table + 256 + ((crc >>> 16) & 0xff)]
        ^ STEPS[table + 512 + ((crc >>> 8) & 0xff)]
        ^ STEPS[table + 768 + (crc & 0xff)];
  }

  @DontInline
  private static int advanceInSteps(int start, int length) {
    int crc = start;
    for (int left = length; left > 0; left -= LONGEST_STEP) {
      crc = step(crc, Math.min(left, LONGEST_STEP));
    }
    return crc;
  }
}
